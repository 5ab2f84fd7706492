import { millisecondsIn } from '@septet/core';
import { didYouMean } from '@septet/topology';
import { fold, isEmpty, quote, type Field, type Problems, type Value } from '@septet/topology/reading';

/** Ends the reading of one step. Its problem has been noted, and the other steps are still read. */
export class Mistake extends Error {}

const TRUTH: Readonly<Record<string, boolean>> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};
const SIZE_UNITS: Readonly<Record<string, number>> = {
  '': 1,
  b: 1,
  k: 1e3,
  kb: 1e3,
  kib: 2 ** 10,
  m: 1e6,
  mb: 1e6,
  mib: 2 ** 20,
};

/** One value of a scenario. It is read from the text that was typed, never from what YAML would take that for. */
export class Entry {
  readonly key: string;
  readonly line: number;
  readonly value: Value;

  constructor(
    { key, line, value }: Field,
    readonly problems: Problems,
  ) {
    [this.key, this.line, this.value] = [key, line, value];
  }

  refuse(cause: string, remedy?: string): never {
    this.problems.add(this.line, cause, remedy);
    throw new Mistake();
  }

  /** The items of a list, or else the one value. */
  items(): Entry[] {
    if (this.value.kind !== 'list') return [this];
    return this.value.items.map((value) => new Entry({ key: this.key, line: value.line, value }, this.problems));
  }

  text(): string {
    const { value, key } = this;
    if (value.kind !== 'scalar') {
      this.refuse(`${quote(key)} must be a single value, not a ${value.kind}.`, 'If it is text, put it in quotes.');
    }
    if (isEmpty(value) && value.text === '') {
      this.refuse(`${quote(key)} has no value.`, 'Give it one. Text that is empty, or starts with "#", needs quotes.');
    }
    return value.text;
  }

  flag(): boolean {
    const word = this.text().toLowerCase();
    return Object.hasOwn(TRUTH, word) ? (TRUTH[word] as boolean) : this.wrong('yes or no', 'Write one of those.');
  }

  count(least: number, most: number): number {
    const count = /^\d+$/.test(this.text()) ? Number(this.text()) : NaN;
    if (count >= least && count <= most) return count;
    return this.wrong(`a whole number from ${least} to ${most.toLocaleString('en')}`, 'Write it in plain digits.');
  }

  /** In milliseconds. */
  duration(): number {
    const time = millisecondsIn(this.text());
    return Number.isFinite(time) ? time : this.wrong('a time with its unit', 'Write it as 200ms, 1.5s, 2min or 1h.');
  }

  size(): number {
    const [, digits = '', unit = ''] =
      /^(\d+(?:\.\d+)?|\.\d+)\s*([a-z]*)$/.exec(this.text().trim().toLowerCase()) ?? [];
    const scale = Object.hasOwn(SIZE_UNITS, unit) ? (SIZE_UNITS[unit] as number) : NaN;
    // Some write 1.500 for fifteen hundred.
    const size = scale === 1 && digits.includes('.') ? NaN : Math.round(parseFloat(digits) * scale);
    return Number.isFinite(size) ? size : this.wrong('a number of octets', 'Write it as 4000, 300kB or 1MiB.');
  }

  /** The map that it holds. `example` shows one, for whoever wrote something else. */
  form(keys: readonly string[], example: string, owner = quote(this.key)): Form {
    if (this.value.kind !== 'map') this.refuse(`${owner} must be a map.`, `Write it as ${example}.`);
    return new Form(this, this.value.fields, keys, owner, example);
  }

  wrong(expected: string, remedy: string): never {
    this.refuse(`${quote(this.key)} must be ${expected}, not ${quote(this.text())}.`, remedy);
  }
}

/** A map whose keys are all known. Letter case, hyphens and underscores do not matter in them. */
export class Form {
  private readonly entries = new Map<string, Entry>();

  constructor(
    readonly whole: Entry,
    fields: readonly Field[],
    keys: readonly string[],
    private readonly owner: string,
    private readonly example: string,
  ) {
    for (const field of fields) {
      const entry: Entry = new Entry(field, whole.problems);
      const key = keys.find((each) => fold(each) === fold(field.key));
      if (key === undefined) entry.refuse(`${owner} has no key ${quote(field.key)}.`, remedyFor(field, keys));
      if (this.entries.has(key)) entry.refuse(`${quote(key)} is given twice.`, 'Keep one of them.');
      this.entries.set(key, entry);
    }
  }

  get(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  need(key: string): Entry {
    return this.get(key) ?? this.whole.refuse(`${this.owner} needs ${quote(key)}.`, `Write it as ${this.example}.`);
  }

  /** The one of these keys that it has. */
  oneOf<Key extends string>(keys: readonly Key[]): [Key, Entry] {
    const [first, second] = keys.filter((key) => this.entries.has(key));
    if (second) this.need(second).refuse(`${this.owner} has both "${first}" and "${second}".`, 'Keep one of them.');
    if (first) return [first, this.need(first)];
    return this.whole.refuse(`${this.owner} needs one of: ${keys.join(', ')}.`, `Write it as ${this.example}.`);
  }
}

function remedyFor({ key, value }: Field, keys: readonly string[]): string {
  if (!isEmpty(value)) return didYouMean(key, keys);
  if (key.includes(':')) return 'Put a space after the colon.';
  return `Between braces, text with a comma needs quotes. ${didYouMean(key, keys)}`;
}
