import { Empty, Failure, Loading, type NetworkDescription } from '@septet/panel';
import { counted, formatDuration, formatOctets, isUser, type TraceSummary } from '@septet/traces';
import type { VNode } from 'preact';
import type { StoreStatus } from '../../src/api.ts';
import type { Live } from '../shell/live.ts';
import { Link, setParameters } from '../shell/location.tsx';
import { useResource } from '../shell/requests.ts';
import { Badges } from './badges.tsx';
import './traces.css';

function Filters({ network, query }: { network: NetworkDescription; query: URLSearchParams }): VNode {
  const choice = (label: string, name: string, values: string[]): VNode => (
    <label>
      {label}
      <select
        value={query.get(name) ?? ''}
        onChange={({ currentTarget }) => setParameters({ [name]: currentTarget.value })}
      >
        <option value="">Any</option>
        {[...new Set(values)].map((value) => (
          <option key={value}>{value}</option>
        ))}
      </select>
    </label>
  );
  const flag = (label: string, name: string): VNode => (
    <label>
      <input
        type="checkbox"
        checked={query.has(name)}
        onChange={() => setParameters({ [name]: query.has(name) ? '' : '1' })}
      />
      {label}
    </label>
  );
  return (
    <div class="toolbar filters" role="search">
      <label>
        Search
        <input
          type="search"
          placeholder="File, error, primitive, connection or trace id"
          value={query.get('text') ?? ''}
          onInput={({ currentTarget }) => setParameters({ text: currentTarget.value })}
        />
      </label>
      {choice(
        'Host',
        'host',
        network.services.map(({ host }) => host),
      )}
      {choice(
        'Layer',
        'layer',
        network.services.map(({ name }) => name),
      )}
      {flag('Errors or losses', 'errors')}
      {flag('Background traffic', 'background')}
    </div>
  );
}

function Row({ summary }: { summary: TraceSummary }): VNode {
  const { traceId, name, subject, failure, start, end, hosts, spans } = summary;
  return (
    <tr>
      <td>
        <Link href={`/traces/${traceId}`}>{name}</Link> {subject} <code class="muted">{traceId.slice(0, 8)}</code>{' '}
        <Badges summary={summary} />
        {failure !== undefined && <p class="muted small">{failure}</p>}
      </td>
      <td class="wide muted">
        {hosts
          .filter((host) => !isUser({ host }))
          .sort()
          .join(', ')}
      </td>
      <td class="number wide">{spans.toLocaleString('en')}</td>
      <td class="number">{formatDuration(end - start)}</td>
      <td class="number muted">{new Date(start).toLocaleTimeString()}</td>
    </tr>
  );
}

function StoreNote({ store }: { store: StoreStatus }): VNode {
  const { traces, spans, octets, limit, evictedTraces, discardedSpans } = store;
  return (
    <p class="muted small">
      The store holds {counted(traces, 'trace')} with {counted(spans, 'span')}, in {formatOctets(octets)} of{' '}
      {formatOctets(limit)}.
      {evictedTraces > 0 && ` It has dropped ${counted(evictedTraces, 'older trace')} to make room.`}
      {discardedSpans > 0 && ` It has dropped ${counted(discardedSpans, 'span')} of traces that were too long.`}
    </p>
  );
}

export function TraceList({
  network,
  live,
  address,
}: {
  network: NetworkDescription;
  live: Live;
  address: URL;
}): VNode {
  const { data, error } = useResource<TraceSummary[]>(`/api/traces${address.search}`, live.store?.version);
  const filtered = [...address.searchParams.keys()].some((name) => name !== 'background');
  return (
    <div class="panel trace-list">
      <h1>Traces</h1>
      <Filters network={network} query={address.searchParams} />
      {!data && (error ? <Failure message={error.message} /> : <Loading what="traces" />)}
      {data?.length === 0 && filtered && (
        <Empty title="No trace matches">
          <Link href="/traces">Clear the filters</Link>
        </Empty>
      )}
      {data?.length === 0 && !filtered && (
        <Empty title="Nothing has been traced yet">
          {network.services.some(({ files }) => files) ? [<Link href="/">Copy a file</Link>, ', or run'] : 'Run'} any{' '}
          <code>septet</code> command that uses the network. Its trace appears here.
        </Empty>
      )}
      {!!data?.length && (
        <div class="card">
          <table>
            <thead>
              <tr>
                <th>Operation</th>
                <th class="wide">Through</th>
                <th class="number wide">Spans</th>
                <th class="number">Took</th>
                <th class="number">Started</th>
              </tr>
            </thead>
            <tbody>
              {data.map((summary) => (
                <Row key={summary.traceId} summary={summary} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      {live.store && <StoreNote store={live.store} />}
    </div>
  );
}
