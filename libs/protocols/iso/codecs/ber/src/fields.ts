import type { Field } from '@septet/core';
import type { Element } from './decode.ts';
import { nameOfTag, type Tag } from './tags.ts';

/** For each tag that a SEQUENCE or SET may hold: the member's name, and what a dissector shows of it. */
export type Members = Readonly<Record<Tag, readonly [name: string, show: (member: Element) => Shown]>>;
export type Shown = Pick<Field, 'value' | 'children' | 'privacy'>;

export function fieldOf({ offset, length }: Element, name: string, shown: Shown): Field {
  return { name, offset, length, ...shown };
}

/** A field for each member. An unknown one counts as user data, since nobody can say what it holds. */
export function fieldsOf(parent: Element, members: Members): Field[] {
  return parent.children.map((member) => {
    const known = members[member.tag];
    if (known) return fieldOf(member, known[0], known[1](member));
    return fieldOf(member, nameOfTag(member.tag), { privacy: 'userData' });
  });
}

/** For a dissector's list of its fields. */
export function namesOf(...tables: readonly Members[]): string[] {
  return [...new Set(tables.flatMap((members) => Object.values(members).map(([name]) => name)))];
}
