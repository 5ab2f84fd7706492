import type { ComponentChild, VNode } from 'preact';
import { printable } from '@septet/core';
import { marksOf, onwardFrom, parseJson, textOf, type Arrow, type Span } from '@septet/traces';
import type { HueOf } from '@septet/drawing';
import './inspector.css';
import { PduView } from './pdu-view.tsx';

interface Props {
  readonly arrow: Arrow;
  /** The time of the trace's first primitive. */
  readonly start: number;
  readonly hueOf: HueOf;
  select(arrow: Arrow): void;
  close(): void;
}

const TONES = { lost: 'bad', error: 'bad', repeated: 'warn', segment: '' };

/** Nested parameters as rows, named by their paths. */
function flatten(value: unknown, path: string, depth = 0): [string, string][] {
  if (typeof value !== 'object' || value === null || depth > 8) return [[path, printable(String(value)) || '–']];
  const entries = Object.entries(value);
  if (entries.length === 0) return path ? [[path, '–']] : [];
  return entries.flatMap(([name, inner]) => flatten(inner, path ? `${path}.${name}` : name, depth + 1));
}

function Facts({ rows }: { rows: [string, ComponentChild][] }): VNode {
  return <dl class="facts">{rows.map(([name, value]) => value && [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>;
}

/** A machine's state before and after it handled a primitive. */
function transitionOf(span: Span | undefined): VNode | undefined {
  const [before, after] = [textOf(span, 'stateBefore'), textOf(span, 'stateAfter')];
  if ((before ?? after) === undefined) return undefined;
  return (
    <>
      <code class="badge">{before ?? 'none'}</code> →{' '}
      <code class={`badge ${before === after ? '' : 'good'}`}>{after ?? 'none'}</code>
    </>
  );
}

function Handling({ arrow, start }: Props): VNode {
  const { sender, receiver, time } = arrow;
  const parameters = flatten(parseJson(textOf(receiver, 'parameters')) ?? {}, '');
  const connection = textOf(receiver, 'connection');
  return (
    <section class="handling">
      <h3>{receiver ? 'Handling' : 'No service has reported taking it'}</h3>
      <Facts
        rows={[
          ['Sender’s state', transitionOf(sender)],
          ['Receiver’s state', transitionOf(receiver)],
          ['Sent at', `${(time - start).toFixed(2)} ms`],
          ['Handled in', receiver && `${receiver.duration.toFixed(2)} ms`],
          ['Connection', connection && <code>{connection}</code>],
        ]}
      />
      <h3>Parameters</h3>
      {parameters.length === 0 && <p class="muted">None</p>}
      <Facts rows={parameters.map(([name, value]) => [name, <code>{value}</code>])} />
    </section>
  );
}

/** The arrow, at or before this one on its way, whose PDU was sent more than once. */
function repeatedOn(arrow: Arrow): Arrow | undefined {
  for (let step: Arrow | undefined = arrow; step; step = step.cause) {
    if (step.original || step.repeats.length > 0) return step;
    if (step.down && step.cause?.down === false) break;
  }
  return undefined;
}

function Steps({ arrow, select }: Props): VNode {
  const repeated = repeatedOn(arrow);
  const sendings = (repeated?.original ?? repeated)?.repeats ?? [];
  const again = repeated && sendings[sendings.indexOf(repeated) + 1];
  const step = (label: string, target: Arrow | undefined): VNode => (
    <button aria-disabled={!target} onClick={() => target && select(target)}>
      {label}
    </button>
  );
  return (
    <nav aria-label="Related primitives">
      {step('← Cause', arrow.cause)}
      {step('Follow →', onwardFrom(arrow))}
      {repeated?.original && step('First sending', repeated.original)}
      {again && step('Retransmission', again)}
    </nav>
  );
}

export function Inspector(props: Props): VNode {
  const { arrow, hueOf, close } = props;
  return (
    <section class="inspector" aria-label="Inspector">
      <header>
        <div class="heading" aria-live="polite">
          <h2>{arrow.primitive}</h2>
          <span class="muted">
            {arrow.sender ? arrow.from : '?'} → {arrow.receiver ? arrow.to : '?'}
          </span>
          {marksOf(arrow).map(({ kind, text }) => (
            <span class={`badge ${TONES[kind]}`}>{text}</span>
          ))}
        </div>
        <Steps {...props} />
        <button class="close" aria-label="Close the inspector" onClick={close} />
      </header>
      <div class="columns">
        <Handling {...props} />
        <PduView key={arrow.id} arrow={arrow} hueOf={hueOf} />
      </div>
    </section>
  );
}
