import { huesIn, svgOf, type HueOf } from '@septet/drawing';
import { caveatsOf, extentOf, fold, isFault, ladderOf, savedTrace, titleOf } from '@septet/traces';
import type { Arrow, Flight, Ladder, Trace } from '@septet/traces';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Inspector } from '../inspector/inspector.tsx';
import { Badges } from './badges.tsx';
import { LadderView } from './ladder-view.tsx';
import './traces.css';

export interface Position {
  /** Repeats are not folded. */
  readonly all: boolean;
  /** The id of the selected arrow. */
  readonly at?: string | undefined;
}

interface Props {
  readonly trace: Trace;
  /** Those of the network, where it is known. */
  readonly hues?: HueOf;
  readonly position: Position;
  move(position: Position): void;
}

/** The selected arrow's row is shown even if it is one of those that are folded away. */
function withSelected(rows: readonly Flight[], ladder: Ladder, selected: Arrow | undefined): readonly Flight[] {
  const holds = ({ arrows }: Flight): boolean => !selected || arrows.includes(selected);
  if (rows.some(holds)) return rows;
  return [...rows, ...ladder.flights.filter(holds)].sort((one, other) => one.arrows[0].time - other.arrows[0].time);
}

function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A trace's ladder and inspector. It needs no server. */
export function Explorer({ trace, hues, position: { all, at }, move }: Props): VNode {
  const { summary } = trace;
  const ladder = useMemo(() => ladderOf(trace.spans), [trace]);
  const hueOf = useMemo(() => hues ?? huesIn(ladder), [hues, ladder]);
  const caveats = useMemo(() => caveatsOf(trace), [trace]);
  const faults = useMemo(() => ladder.arrows.filter(isFault), [ladder]);
  const selected = useMemo(() => ladder.arrows.find(({ id }) => id === at), [ladder, at]);
  const chosen = useMemo(() => (all ? ladder.flights : fold(ladder.flights)), [ladder, all]);
  const rows = useMemo(() => withSelected(chosen, ladder, selected), [chosen, selected]);
  const name = `trace-${summary.traceId}`;

  const select = (arrow: Arrow | undefined): void => move({ all, at: arrow?.id });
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
          <h1>{titleOf(summary)}</h1>
          <span class="muted">{extentOf(summary, ladder.arrows.length).join(' in ')}</span>
          <Badges summary={summary} />
        </div>
        <div class="toolbar">
          <label>
            <input type="checkbox" checked={!all} onChange={() => move({ all: !all, at })} />
            Fold repeats
          </label>
          {faults.length > 0 && <button onClick={nextFault}>Next fault</button>}
          <button onClick={() => download(`${name}.svg`, 'image/svg+xml', svgOf(ladder, rows, hueOf))}>
            Export SVG
          </button>
          <button onClick={() => download(`${name}.json`, 'application/json', savedTrace(trace))}>Save</button>
        </div>
        {summary.failure !== undefined && <p class="notice bad">{summary.failure}</p>}
        {caveats.length > 0 && <p class="notice warn">{caveats.join(' ')}</p>}
      </header>
      {rows.length === 0 ? (
        <div class="placeholder">
          <h2>This trace holds no primitive</h2>
          <p>The operation ended before it reached a layer.</p>
        </div>
      ) : (
        <LadderView ladder={ladder} rows={rows} hueOf={hueOf} selected={selected} select={select} />
      )}
      {selected && <Inspector arrow={selected} start={ladder.start} hueOf={hueOf} select={select} close={close} />}
      {!selected && rows.length > 0 && (
        <footer class="muted small">
          Choose an arrow to inspect it, or use the arrow keys. N and P step to the next and the previous.
          {rows.length < ladder.flights.length && ' ×N stands for N rows of one kind.'}
        </footer>
      )}
    </div>
  );
}
