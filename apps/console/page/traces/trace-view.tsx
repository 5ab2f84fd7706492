import { Empty, Loading, type NetworkDescription } from '@septet/panel';
import { caveatsOf, counted, fold, formatDuration, isFault, ladderOf } from '@septet/traces';
import type { Arrow, Flight, Ladder, Trace } from '@septet/traces';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Inspector } from '../inspector/inspector.tsx';
import { huesOf } from '../shell/hues.ts';
import type { Live } from '../shell/live.ts';
import { Link, setParameters } from '../shell/location.tsx';
import { exportSvg } from './export.tsx';
import { LadderView } from './ladder-view.tsx';
import { Badges } from './trace-list.tsx';
import { useTrace } from './use-trace.ts';

interface Props {
  readonly network: NetworkDescription;
  readonly address: URL;
}

/** The selected arrow's row is shown even if it is one of those that are folded away. */
function withSelected(rows: readonly Flight[], ladder: Ladder, selected: Arrow | undefined): readonly Flight[] {
  const holds = ({ arrows }: Flight): boolean => !selected || arrows.includes(selected);
  if (rows.some(holds)) return rows;
  return [...rows, ...ladder.flights.filter(holds)].sort((one, other) => one.arrows[0].time - other.arrows[0].time);
}

const select = (arrow: Arrow | undefined): void => setParameters({ at: arrow?.id });

function Loaded({ trace, network, address }: Props & { trace: Trace }): VNode {
  const { summary } = trace;
  const [all, at] = [address.searchParams.has('all'), address.searchParams.get('at')];
  const hueOf = useMemo(() => huesOf(network), [network]);
  const ladder = useMemo(() => ladderOf(trace.spans), [trace]);
  const caveats = useMemo(() => caveatsOf(trace), [trace]);
  const faults = useMemo(() => ladder.arrows.filter(isFault), [ladder]);
  const selected = useMemo(() => ladder.arrows.find(({ id }) => id === at), [ladder, at]);
  const chosen = useMemo(() => (all ? ladder.flights : fold(ladder.flights)), [ladder, all]);
  const rows = useMemo(() => withSelected(chosen, ladder, selected), [chosen, selected]);

  const nextFault = (): void => {
    const later = selected ? ladder.arrows.slice(ladder.arrows.indexOf(selected) + 1) : [];
    select(later.find(isFault) ?? faults[0]);
  };
  const close = (): void => {
    document.querySelector<HTMLElement>('.ladder')?.focus();
    select(undefined);
  };
  return (
    <div class="trace" onKeyDown={({ key }) => key === 'Escape' && close()}>
      <header>
        <div class="heading">
          <h1>{summary.name}</h1>
          <span class="muted">
            {counted(ladder.arrows.length, 'primitive')} in {formatDuration(summary.end - summary.start)}
          </span>
          <Badges summary={summary} />
        </div>
        <div class="toolbar">
          <label>
            <input type="checkbox" checked={!all} onChange={() => setParameters({ all: all ? '' : '1' })} />
            Fold repeats
          </label>
          {faults.length > 0 && <button onClick={nextFault}>Next fault</button>}
          <button onClick={() => exportSvg({ ladder, hueOf }, rows, `trace-${summary.traceId}`)}>Export SVG</button>
        </div>
        {summary.failure !== undefined && <p class="notice bad">{summary.failure}</p>}
        {caveats.length > 0 && <p class="notice warn">{caveats.join(' ')}</p>}
      </header>
      {rows.length === 0 ? (
        <Empty title="This trace holds no primitive">The operation ended before it reached a layer.</Empty>
      ) : (
        <LadderView ladder={ladder} rows={rows} hueOf={hueOf} selected={selected} select={select} />
      )}
      {selected && <Inspector arrow={selected} start={ladder.start} hueOf={hueOf} select={select} close={close} />}
      {!selected && rows.length > 0 && (
        <footer class="muted small">
          Choose an arrow to inspect it, or use the arrow keys.
          {rows.length < ladder.flights.length && ' ×N stands for N rows of one kind.'}
        </footer>
      )}
    </div>
  );
}

export function TraceView({ id, live, ...props }: Props & { id: string; live: Live }): VNode {
  const { trace, error } = useTrace(id, live.store?.version);
  if (trace) return <Loaded trace={trace} {...props} />;
  if (!error) return <Loading what="the trace" />;
  return (
    <Empty title="This trace cannot be shown">
      {error.message} <Link href="/traces">See the list</Link>.
    </Empty>
  );
}
