import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { printable, type Field } from '@septet/core';
import { counted, nestingOf, type Arrow, type NestedPdu } from '@septet/traces';
import { hueAt, type HueOf } from '@septet/drawing';
import { HexView, type Choice } from './hex-view.tsx';

interface TreeProps {
  readonly nested: readonly NestedPdu[];
  readonly hueOf: HueOf;
  readonly choice: Choice;
  choose(choice: Choice): void;
}

function valueOf({ value, privacy, length }: Field): VNode {
  if (value !== undefined && privacy !== 'secret') return <code>{printable(String(value))}</code>;
  return <span class="muted">{privacy === 'secret' ? 'withheld' : counted(length, 'octet')}</span>;
}

function Fields({ fields, ...props }: TreeProps & { fields: readonly Field[] }): VNode {
  const { choice, choose } = props;
  return (
    <ul>
      {fields.map((field) => {
        const pick = (): void => choose({ layer: choice.layer, field });
        return (
          <li>
            <button class="field" aria-pressed={field === choice.field} onClick={pick} onFocus={pick}>
              <span>{field.name}</span>
              {valueOf(field)}
            </button>
            {!!field.children?.length && <Fields {...props} fields={field.children} />}
          </li>
        );
      })}
    </ul>
  );
}

/** One PDU as a box, which holds the box of the next. The chosen one shows its fields. */
function Layer({ layer, ...props }: TreeProps & { layer: number }): VNode | null {
  const { nested, hueOf, choice, choose } = props;
  if (!nested[layer]) return null;
  const { pdu, service, part } = nested[layer];
  const isOpen = layer === choice.layer;
  const size = part !== undefined && part < pdu.length ? `${part.toLocaleString('en')} of ` : '';
  return (
    <div class="pdu" style={{ '--hue': hueOf(service) ?? hueAt(layer) }}>
      <button aria-expanded={isOpen} onClick={() => choose({ layer })}>
        <strong>{pdu.protocol}</strong>
        <span>{printable(pdu.summary)}</span>
        <span class="muted small">{size + counted(pdu.length, 'octet')}</span>
      </button>
      {isOpen && pdu.error !== undefined && <p class="notice bad">{pdu.error}</p>}
      {isOpen && <Fields {...props} fields={pdu.fields} />}
      <Layer {...props} layer={layer + 1} />
    </div>
  );
}

export function PduView({ arrow, hueOf }: { arrow: Arrow; hueOf: HueOf }): VNode {
  const nested = useMemo(() => nestingOf(arrow), [arrow]);
  const [chosen, choose] = useState<Choice>({ layer: nested.findIndex(({ pdu }) => pdu === arrow.pdu) });
  if (nested.length === 0) {
    return (
      <section class="no-pdu">
        <h3>PDU</h3>
        <p class="muted">
          This primitive carries no PDU, only its parameters. Follow it to see what the next layer makes of it.
        </p>
      </section>
    );
  }
  const props = { nested, hueOf, choice: nested[chosen.layer] ? chosen : { layer: 0 }, choose };
  return (
    <>
      <section class="tree" aria-label="Fields">
        <h3>PDUs, layer in layer</h3>
        <Layer {...props} layer={0} />
      </section>
      <HexView {...props} />
    </>
  );
}
