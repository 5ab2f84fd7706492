import type { Faults } from '@septet/core';
import { Failure, type ServiceDescription } from '@septet/panel';
import { formatOctets } from '@septet/traces';
import type { TargetedSubmitEvent, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ServiceState } from '../../src/api.ts';
import { post, useAction } from '../shell/requests.ts';
import { percentOf, RATES } from './health.ts';

interface Props {
  readonly service: ServiceDescription;
  readonly state: ServiceState | undefined;
  readonly scalable: boolean;
  close(): void;
}

const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

function FaultsForm({ medium, faults }: { medium: string; faults: Faults }): VNode {
  const action = useAction();
  const [applied, setApplied] = useState(false);
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const rates = Object.fromEntries(RATES.map((rate) => [rate, Number(form.get(rate)) / 100]));
    const change = { ...rates, delay: Number(form.get('delay')) };
    action.run(() => post(`/api/faults/${medium}`, change).then(() => setApplied(true)));
  };
  return (
    <form class="form pairs" onSubmit={submit} onInput={() => setApplied(false)}>
      {RATES.map((rate) => (
        <label key={rate}>
          {capital(rate)}, %
          <input name={rate} type="number" min="0" max="100" step="any" defaultValue={percentOf(faults[rate])} />
        </label>
      ))}
      <label>
        Delay, ms
        <input name="delay" type="number" min="0" max="60000" step="any" defaultValue={faults.delay} />
      </label>
      <button class="primary">{applied ? 'Applied' : 'Apply faults'}</button>
      <Failure message={action.failure} />
    </form>
  );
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

export function ServiceCard({ service, state, scalable, close }: Props): VNode {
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
      {state?.faults && <FaultsForm medium={service.host} faults={state.faults} />}
      <dl class="facts">{Object.entries(facts ?? {}).map(([name, value]) => [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>
      {state && scalable && (
        <Scaler service={service} count={state.replicas.filter((each) => each.state !== 'leaving').length} />
      )}
    </section>
  );
}
