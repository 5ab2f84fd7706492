import { describeFaults } from '@septet/core';
import type { HueOf } from '@septet/drawing';
import { Failure, type MediumDescription, type NetworkDescription } from '@septet/panel';
import type { VNode } from 'preact';
import type { NetworkState, Route, ServiceState } from '../../src/api.ts';
import { post, useAction } from '../shell/requests.ts';
import { healthOf } from './health.ts';

interface Props {
  readonly network: NetworkDescription;
  readonly state: NetworkState | undefined;
  readonly hueOf: HueOf;
  readonly selected: string | undefined;
  select(service: string): void;
}

const MOST_DOTS = 4;
const DOT_TONES = { ready: 'good', standby: '', starting: 'warn', leaving: 'warn' };

function Replicas({ state }: { state: ServiceState | undefined }): VNode {
  const replicas = state?.replicas ?? [];
  return (
    <span class="replicas" role="img" aria-label={`replicas: ${replicas.length}`}>
      {replicas.length === 0 || replicas.length > MOST_DOTS ? (
        <span class={`dot ${healthOf(state).tone}`} />
      ) : (
        replicas.map((replica) => <span class={`dot ${DOT_TONES[replica.state]}`} />)
      )}
      {replicas.length > MOST_DOTS && `×${replicas.length}`}
    </span>
  );
}

function Routes({ host, routes }: { host: string; routes: readonly Route[] }): VNode {
  return (
    <table class="routes" aria-label={`Routes of ${host}`}>
      <thead>
        <tr>
          <th>To</th>
          <th>Via</th>
          <th>Hops</th>
        </tr>
      </thead>
      <tbody>
        {routes.map(({ destination, distance, via }) => (
          // A changed route is a new row, which flashes.
          <tr key={`${destination} ${via} ${distance}`} class={via === null ? 'unreachable' : undefined}>
            <td>{destination}</td>
            <td>{via ?? 'none'}</td>
            <td>{distance ?? '–'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Host({ host, column, ...props }: Props & { host: NetworkDescription['hosts'][0]; column: number }): VNode {
  const { state, hueOf, selected, select } = props;
  const layers = host.stack.map((name) => ({ name, id: `${host.name}/${name}` }));
  const routes = layers.map(({ id }) => state?.services[id]?.routes).find(Boolean);
  return (
    <section class="card host" style={{ gridColumn: column }} aria-label={`Host ${host.name}`}>
      <h2>{host.name}</h2>
      {layers.map(({ name, id }) => {
        const service = state?.services[id];
        const { tone, text } = healthOf(service);
        return (
          <button
            key={id}
            class={`layer ${service?.primitiveRate ? 'busy' : ''}`}
            style={{ '--hue': hueOf(id) }}
            aria-pressed={id === selected}
            onClick={() => select(id)}
          >
            <strong title={name}>{name}</strong>
            <span class={`rate ${tone === 'good' ? '' : tone}`}>{text}</span>
            <Replicas state={service} />
          </button>
        );
      })}
      {routes && <Routes host={host.name} routes={routes} />}
    </section>
  );
}

function Medium({
  medium,
  row,
  columns,
  ...props
}: Props & { medium: MediumDescription; row: number; columns: number[] }): VNode {
  const id = `${medium.name}/${medium.layer}`;
  const state = props.state?.services[id];
  const faults = state?.faults;
  const action = useAction();
  const toggle = (): void => action.run(() => post(`/api/faults/${medium.name}`, { cut: !faults?.cut }));
  const [first, last] = [Math.min(...columns), Math.max(...columns)];
  const { tone, text } = healthOf(state);
  const line = props.state?.lines[medium.name];
  const isDown = line?.state === 'down';
  const remark = faults && describeFaults(faults);
  return (
    <div
      class={`medium ${isDown ? 'cut' : state?.primitiveRate ? 'busy' : ''}`}
      style={{
        gridRow: row,
        gridColumn: `${first} / ${last + 1}`,
        '--span': last - first + 1,
        '--hue': props.hueOf(id),
      }}
    >
      {columns.map((column) => (
        <span class="tap" style={{ '--at': column - first }} />
      ))}
      <div class="label">
        <button aria-pressed={id === props.selected} onClick={() => props.select(id)}>
          <strong>{medium.name}</strong>
          {isDown ? (
            <span class="rate bad" title={`Down: ${line.reason}`}>
              {faults?.cut ? 'cut' : 'down'}
            </span>
          ) : (
            <span class={`rate ${tone === 'good' ? '' : tone}`}>{text}</span>
          )}
          {remark && (
            <span class="rate warn remark" title={remark}>
              {remark}
            </span>
          )}
        </button>
        <button onClick={toggle} disabled={!faults} aria-label={`${faults?.cut ? 'Restore' : 'Cut'} ${medium.name}`}>
          {faults?.cut ? 'Restore' : 'Cut'}
        </button>
      </div>
      <Failure message={action.failure} />
    </div>
  );
}

/** Each host is a column, and each medium or line a row that joins its hosts' wires. */
export function Diagram(props: Props): VNode {
  const { hosts, media } = props.network;
  const columnOf = (station: string): number => 1 + hosts.findIndex(({ name }) => station.startsWith(`${name}/`));
  const rows = media.map((medium, index) => ({ medium, row: index + 2, columns: medium.stations.map(columnOf) }));
  return (
    <div class="diagram">
      <div style={{ '--hosts': hosts.length }}>
        {hosts.map((host, index) => (
          <Host key={host.name} {...props} host={host} column={index + 1} />
        ))}
        {hosts.map((_host, index) => {
          const lowest = rows.findLast(({ columns }) => columns.includes(index + 1));
          return lowest && <span class="wire" style={{ gridColumn: index + 1, gridRow: `2 / ${lowest.row + 1}` }} />;
        })}
        {rows.map((row) => (
          <Medium key={row.medium.name} {...props} {...row} />
        ))}
      </div>
    </div>
  );
}
