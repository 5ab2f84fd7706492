import { printable } from '@septet/core';
import { headOf, ladderOf, marksOf, type Flight, type Ladder } from './ladder.ts';
import type { Lane } from './lanes.ts';
import { isUser } from './span.ts';
import { acrossRelays, alone, storyOf } from './story.ts';
import { caveatsOf, counted, extentOf, titleOf, type Trace } from './summary.ts';

export type Tone = 'faint' | 'strong' | 'bad' | 'warning' | 'line';

export interface TextOptions {
  /** Every primitive on a row of its own. */
  readonly all?: boolean;
  /** A row for each unit, in order of time and named by its PDU, as a lesson wants. A long trace is still folded. */
  readonly unfolded?: boolean;
  readonly columns?: number;
  /** Colours a piece of text. */
  readonly paint?: (tone: Tone, text: string) => string;
}

const COLUMNS = 118;
const TIME_WIDTH = 5;
const LABEL_WIDTH = 30;
const SHORTEST_REMARK = 12;
const MOST_KINDS = 4;
const MOST_UNFOLDED = 200;
/** Between lanes. An unfolded ladder leaves more room for its labels, and that of a capture for its addresses. */
const [NARROWEST, WIDEST, WIDEST_UNFOLDED, WIDEST_CAPTURED] = [3, 14, 10, 40];

const clip = (text: string, width: number): string => (text.length > width ? `${text.slice(0, width - 1)}…` : text);

/** Addresses differ at their end. */
const abridge = (name: string, width: number): string =>
  name.length > width ? `${name.slice(0, 5)}…${name.slice(6 - width)}` : name;

/** The first lane's name lies to its right, and the next is centred, so they need one and a half names between them. */
function widestFor({ lanes }: Ladder, captured: boolean, { unfolded }: TextOptions): number {
  if (!captured) return unfolded ? WIDEST_UNFOLDED : WIDEST;
  const longest = Math.max(...lanes.map((lane) => nameOf(lane, lanes).length));
  return Math.max(WIDEST, Math.min(WIDEST_CAPTURED, Math.ceil(1.5 * longest)));
}

/** A row of characters, written at positions. */
class Row {
  private readonly cells: string[] = [];

  write(at: number, text: string): void {
    [...text].forEach((character, index) => (this.cells[at + index] = character));
  }

  get length(): number {
    return this.cells.length;
  }

  toString(): string {
    return Array.from(this.cells, (cell) => cell ?? ' ').join('');
  }
}

class TextLadder {
  private readonly spacing: number;
  private readonly columns: number;
  private readonly paint: NonNullable<TextOptions['paint']>;

  constructor(
    private readonly ladder: Ladder,
    private readonly options: TextOptions,
    private readonly captured: boolean,
  ) {
    this.columns = options.columns ?? COLUMNS;
    this.paint = options.paint ?? ((_tone, text) => text);
    const room = (this.columns - TIME_WIDTH - LABEL_WIDTH - 5) / Math.max(ladder.lanes.length - 1, 1);
    this.spacing = Math.max(NARROWEST, Math.min(widestFor(ladder, captured, options), Math.floor(room)));
  }

  private columnOf(lane: number): number {
    return TIME_WIDTH + 2 + lane * this.spacing;
  }

  /** A bracket over each host's lanes, and under it the layers' names, on as many rows as keep them apart. */
  header(): string[] {
    const { lanes } = this.ladder;
    const hosts = new Row();
    const names: Row[] = [];
    lanes.forEach((lane, position) => {
      const last = lanes.findLastIndex(({ host }) => host === lane.host);
      if (lanes[position - 1]?.host !== lane.host && last > position) {
        const width = (last - position) * this.spacing - 1;
        const name = width > 4 ? ` ${clip(printable(lane.host), width - 2)} ` : clip(printable(lane.host), width);
        const rule = name.padStart((width + name.length) / 2, '─').padEnd(width, '─');
        hosts.write(this.columnOf(position), `┌${rule}┐`);
      }
      const name = abridge(printable(nameOf(lane, lanes)), Math.max(WIDEST, Math.floor(this.spacing / 1.5)));
      const at = Math.max(TIME_WIDTH, this.columnOf(position) - Math.floor((name.length - 1) / 2));
      const row = names.find(({ length }) => length < at) ?? (names[names.length] = new Row());
      row.write(at, name);
    });
    const rows = [hosts, ...names.reverse()].map(String).filter(Boolean);
    return rows.map((row, index) => {
      const unit = index === rows.length - 1 ? 'ms'.padStart(TIME_WIDTH - 1) : '';
      return this.paint('strong', unit + row.slice(unit.length));
    });
  }

  /** One line, and more if its remarks need them. */
  row(flight: Flight): string {
    const { lanes, laneOf, start } = this.ladder;
    const { arrows } = flight;
    const last = arrows.at(-1) ?? arrows[0];
    const row = new Row();
    lanes.forEach((_lane, position) => row.write(this.columnOf(position), '│'));
    const idle = this.paint('faint', String(row));
    const [from, to] = [this.columnOf(laneOf(arrows[0].from)), this.columnOf(laneOf(last.to))];
    const [left, right] = [Math.min(from, to), Math.max(from, to)];
    row.write(left, '─'.repeat(right - left));
    for (const arrow of arrows) row.write(this.columnOf(laneOf(arrow.to)), to > from ? '>' : '<');
    row.write(from, '●');
    if (last.dropped !== undefined) row.write(to, '×');

    const text = String(row);
    const elapsed = arrows[0].time - start;
    const time = elapsed < 99_999 ? elapsed.toFixed(0) : `${(elapsed / 1000).toFixed(0)}s`;
    const kinds = arrows.flatMap(marksOf).map(({ kind }) => kind);
    const tone =
      kinds.includes('lost') || kinds.includes('error') ? 'bad' : kinds.includes('repeated') ? 'warning' : 'line';
    const label = this.label(flight, Math.max(LABEL_WIDTH, this.columns - text.length - 2));
    return [
      this.paint('faint', time.padStart(TIME_WIDTH - 1).padEnd(TIME_WIDTH) + text.slice(TIME_WIDTH, left)),
      this.paint(tone, text.slice(left, right + 1)),
      this.paint('faint', text.slice(right + 1)),
      `  ${label.join(`\n${idle}    `)}`,
    ].join('');
  }

  /** The fullest wording that fits. An unfolded ladder cuts no remark short, and continues it on further lines. */
  private label(flight: Flight, width: number): string[] {
    const { all, unfolded } = this.options;
    const marks = flight.arrows
      .flatMap(marksOf)
      .filter(({ kind }) => all || (unfolded && flight.count === 1) || kind !== 'segment');
    const remarks = printable([...new Set(marks.map(({ text }) => text))].join(', '));
    const count = flight.count > 1 ? ` ×${flight.count}` : '';
    const { primitive, pdu } = headOf(flight);
    const wordings = this.captured
      ? [printable(`${primitive} ${pdu?.summary ?? ''}`)]
      : unfolded && !count && !all
        ? wordingsOf(flight).map(printable)
        : [
            ...(pdu && !count ? [`${primitive} ${pdu.summary}`] : []),
            ...(pdu ? [`${primitive} ${pdu.type}`] : []),
            primitive,
            ...(remarks ? [flight.arrows.find((arrow) => arrow.pdu)?.pdu?.type ?? primitive] : []),
          ].map(printable);
    const room = all ? Infinity : width - count.length - (remarks ? remarks.length + 1 : 0);
    const fitting = (most: number): string =>
      wordings.find(({ length }) => length <= most) ?? clip(wordings.at(-1) ?? '', width - count.length);
    if (unfolded && !all && remarks && !wordings.some(({ length }) => length <= room)) {
      const lines = remarks.match(new RegExp(`\\S.{0,${width - 3}}(?= \\D|$)|\\S+`, 'g')) ?? [];
      return [fitting(width - count.length) + count, ...lines.map((line) => this.paint('warning', line))];
    }
    const name = fitting(room);
    const rest = all ? Infinity : Math.max(width - name.length - count.length - 1, SHORTEST_REMARK);
    return [name + count + (remarks && ` ${this.paint('warning', clip(remarks, rest))}`)];
  }
}

/** A row by its highest PDU, and by its primitive too where that is a user's. */
function wordingsOf(flight: Flight): string[] {
  const head = headOf(flight);
  const { pdu } =
    (head === flight.arrows[0] ? flight.arrows : flight.arrows.toReversed()).find((each) => each.pdu) ?? {};
  if (!pdu) return [head.primitive];
  return [...(head.pdu ? [] : [`${pdu.summary} (${head.primitive})`]), pdu.summary];
}

/** A host with one lane, such as a medium, goes by its own name. */
function nameOf({ host, layer }: Lane, lanes: readonly Lane[]): string {
  const isOnly = lanes.filter((lane) => lane.host === host).length === 1;
  return isOnly && !isUser({ host }) ? host : layer;
}

function describeOmitted(flights: readonly Flight[]): string {
  const counts = new Map<string, number>();
  for (const { pdu, primitive } of flights.map(headOf)) {
    const kind = printable(pdu?.type ?? primitive);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  const kinds = [...counts].sort(([, one], [, other]) => other - one).map(([kind, count]) => `${kind} ×${count}`);
  const listed = kinds.length > MOST_KINDS ? [...kinds.slice(0, MOST_KINDS - 1), '…'] : kinds;
  return `Left out: ${counted(flights.length, 'exchange')} among the layers (${listed.join(', ')}). `;
}

/** A trace as a ladder for a terminal, with one lane for each service. */
export function formatLadder(trace: Trace, options: TextOptions = {}): string {
  const { summary } = trace;
  const { paint = (_tone: Tone, text: string): string => text } = options;
  const ladder = ladderOf(trace.spans);
  const text = new TextLadder(ladder, options, summary.captured === true);
  const { rows, omitted } =
    options.all || summary.captured
      ? { rows: ladder.arrows.map(alone), omitted: [] }
      : options.unfolded && ladder.flights.length <= MOST_UNFOLDED
        ? { rows: acrossRelays(ladder), omitted: [] }
        : storyOf(ladder);
  const facts = [...extentOf(summary, ladder.arrows.length), ...(summary.captured ? [] : [`trace ${summary.traceId}`])];
  const folds = rows.some(({ count }) => count > 1) ? ', and ×N stands for N rows of one kind' : '';
  const legend = [
    `A row follows one unit from layer to layer${folds}.`,
    `${omitted.length > 0 ? describeOmitted(omitted) : ''}--all shows every primitive.`,
  ];
  const notes = [...(rows.length < ladder.arrows.length ? legend : []), ...caveatsOf(trace)];
  return [
    `${paint('strong', printable(titleOf(summary)))}  ${paint('faint', facts.join(', '))}`,
    ...(summary.failure === undefined ? [] : [paint('bad', `Failed: ${printable(summary.failure)}`)]),
    ...(rows.length > 0 ? ['', ...text.header(), ...rows.map((flight) => text.row(flight))] : []),
    ...(notes.length > 0 ? ['', ...notes.map((note) => paint('faint', note))] : []),
  ].join('\n');
}
