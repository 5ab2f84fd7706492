import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { Extent, Field } from '@septet/core';
import { counted, shownOctets, type NestedPdu } from '@septet/traces';
import { hueAt, type HueOf } from '@septet/drawing';
import { useMediaQuery } from '../shell/media-query.ts';

/** One of the nested PDUs, and perhaps one of its fields. */
export interface Choice {
  readonly layer: number;
  readonly field?: Field | undefined;
}

interface Props {
  readonly nested: readonly NestedPdu[];
  readonly hueOf: HueOf;
  readonly choice: Choice;
  choose(choice: Choice): void;
}

const holds = ({ offset, length }: Extent, at: number): boolean => at >= offset && at < offset + length;
const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

function fieldAt(fields: readonly Field[], at: number): Field | undefined {
  return fields.find((field) => holds(field, at));
}

/** The octets of the chosen PDU, within the outermost one that holds its start. Rows that show nothing are left out. */
export function HexView({ nested, hueOf, choice, choose }: Props): VNode {
  const { root, offset: base, end } = nested[choice.layer] as NestedPdu;
  const { pdu } = nested[root] as NestedPdu;
  const columns = useMediaQuery('(max-width: 640px), (min-width: 901px) and (max-width: 1199px)') ? 8 : 16;
  const shown = useMemo(() => shownOctets(nested, root), [nested, root]);
  const rows = [...new Set([0, ...shown.keys()].map((at) => at - (at % columns)))].sort((one, other) => one - other);
  const marked = (at: number): boolean => !!choice.field && at < end && holds(choice.field, at - base);
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    const [view, mark] = [section.current, section.current?.querySelector('mark')];
    if (view && view.scrollHeight > view.clientHeight) mark?.scrollIntoView({ block: 'nearest' });
  }, [choice]);

  const cell = (at: number, text: (value: number) => string, blank: string): VNode => {
    const octet = shown.get(at);
    const Tag = marked(at) ? 'mark' : 'span';
    if (!octet) return <Tag class="withheld">{at < pdu.length ? blank : ' '.repeat(blank.length)}</Tag>;
    const { layer, value } = octet;
    const owner = nested[layer] as NestedPdu;
    const pick = (): void => choose({ layer, field: fieldAt(owner.pdu.fields, at - owner.offset) });
    return (
      <Tag
        class={layer === choice.layer ? 'chosen' : 'other'}
        style={{ '--hue': hueOf(owner.service) ?? hueAt(layer) }}
        onClick={pick}
      >
        {text(value)}
      </Tag>
    );
  };
  const character = (value: number): string => (value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : '.');
  return (
    <section class="hex" aria-label="Octets" ref={section}>
      <h3>
        {pdu.protocol}, {counted(pdu.length, 'octet')}
      </h3>
      <div class="mono">
        {rows.map((start, index) => {
          const places = Array.from({ length: columns }, (_, column) => start + column);
          const gap = (rows[index + 1] ?? pdu.length) - start - columns;
          return (
            <>
              <div class="row">
                <span class="muted">{hex(start, 4)}</span>
                <span class="octets">{places.map((at) => cell(at, (value) => hex(value, 2), '··'))}</span>
                <span class="characters">{places.map((at) => cell(at, character, ' '))}</span>
              </div>
              {gap > 0 && <div class="gap">{counted(gap, 'more octet')} withheld</div>}
            </>
          );
        })}
      </div>
      {shown.size < pdu.length && (
        <p class="muted small">
          Traces never hold passwords, and hold user data only as <code>SEPTET_TRACE_USER_DATA</code> allows.
        </p>
      )}
    </section>
  );
}
