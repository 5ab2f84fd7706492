import type { LineState } from '@septet/core';
import { Failure, type ServiceDescription } from '@septet/panel';
import { formatOctets } from '@septet/traces';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { ServiceState } from '../../src/api.ts';
import { post, useAction } from '../shell/requests.ts';
import { FaultsForm } from './faults-form.tsx';

interface Props {
  readonly service: ServiceDescription;
  readonly state: ServiceState | undefined;
  /** Of a medium or line. */
  readonly line: LineState | undefined;
  readonly scalable: boolean;
  close(): void;
}

function Scaler({ service: { host, name }, count }: { service: ServiceDescription; count: number }): VNode {
  const action = useAction();
  const step = (label: string, replicas: number): VNode => {
    const idle = action.busy || replicas < 1;
    const scale = (): void => action.run(() => post('/api/scale', { host, name, replicas }));
    return (
      <button aria-disabled={idle} onClick={idle ? undefined : scale}>
        {label}
      </button>
    );
  };
  return (
    <div class="form pairs" aria-busy={action.busy}>
      {step('Remove a replica', count - 1)}
      {step('Add a replica', count + 1)}
      {action.busy && <progress aria-label="Scaling" />}
      <Failure message={action.failure} />
    </div>
  );
}

export function ServiceCard({ service, state, line, scalable, close }: Props): VNode {
  const card = useRef<HTMLElement>(null);
  useEffect(() => card.current?.focus(), []);
  const facts = state && {
    Replicas: state.replicas.map(({ pid, state }) => `${state} (pid ${pid})`).join(', ') || 'none answers',
    Connections: state.connections,
    Primitives: `${state.primitiveRate.toLocaleString('en')}/s`,
    Received: `${formatOctets(state.octetRate)}/s`,
    Retransmitted: state.retransmissions.toLocaleString('en'),
    Dropped: state.drops.toLocaleString('en'),
    ...(service.over.length > 0 && { Over: service.over.join(', ') }),
  };
  return (
    <section
      class="card form service"
      ref={card}
      tabIndex={-1}
      aria-label={service.id}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <header>
        <h2>{service.id}</h2>
        <button class="close" aria-label="Close" onClick={close} />
      </header>
      <p class="muted small">{service.summary}</p>
      {line?.state === 'down' && <p class="notice bad">Down: {line.reason}.</p>}
      {state?.faults && <FaultsForm medium={service.host} faults={state.faults} />}
      <dl class="facts">{Object.entries(facts ?? {}).map(([name, value]) => [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>
      {state && scalable && (
        <Scaler service={service} count={state.replicas.filter((each) => each.state !== 'leaving').length} />
      )}
    </section>
  );
}
