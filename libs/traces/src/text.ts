import { printable } from '@septet/core';
import type { Arrow } from './arrows.ts';
import { fold, headOf, ladderOf, marksOf, type Flight, type Ladder, type Lane } from './ladder.ts';
import { isUser } from './span.ts';
import { caveatsOf, counted, formatDuration, type Trace } from './summary.ts';

export type Tone = 'faint' | 'strong' | 'bad' | 'warning' | 'line';

export interface TextOptions {
  /** Every primitive on a row of its own. */
  readonly all?: boolean;
  readonly columns?: number;
  /** Colours a piece of text. */
  readonly paint?: (tone: Tone, text: string) => string;
}

const COLUMNS = 118;
const TIME_WIDTH = 5;
const LABEL_WIDTH = 30;
const [NARROWEST, WIDEST] = [3, 14];

const clip = (text: string, width: number): string => (text.length > width ? `${text.slice(0, width - 1)}…` : text);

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
  ) {
    this.columns = options.columns ?? COLUMNS;
    this.paint = options.paint ?? ((_tone, text) => text);
    const room = (this.columns - TIME_WIDTH - LABEL_WIDTH - 5) / Math.max(ladder.lanes.length - 1, 1);
    this.spacing = Math.max(NARROWEST, Math.min(WIDEST, Math.floor(room)));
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
      const name = clip(printable(nameOf(lane, lanes)), WIDEST);
      const at = this.columnOf(position) - Math.floor((name.length - 1) / 2);
      const row = names.find(({ length }) => length < at) ?? (names[names.length] = new Row());
      row.write(at, name);
    });
    const rows = [hosts, ...names.reverse()].map(String).filter(Boolean);
    return rows.map((row, index) => {
      const unit =
        index === rows.length - 1 && row.startsWith(' '.repeat(TIME_WIDTH)) ? 'ms'.padStart(TIME_WIDTH - 1) : '';
      return this.paint('strong', unit + row.slice(unit.length));
    });
  }

  row(flight: Flight): string {
    const { lanes, laneOf, start } = this.ladder;
    const { arrows } = flight;
    const last = arrows.at(-1) ?? arrows[0];
    const row = new Row();
    lanes.forEach((_lane, position) => row.write(this.columnOf(position), '│'));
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
    return [
      this.paint('faint', time.padStart(TIME_WIDTH - 1).padEnd(TIME_WIDTH) + text.slice(TIME_WIDTH, left)),
      this.paint(tone, text.slice(left, right + 1)),
      this.paint('faint', text.slice(right + 1)),
      `  ${this.label(flight, Math.max(LABEL_WIDTH, this.columns - text.length - 2))}`,
    ].join('');
  }

  private label(flight: Flight, width: number): string {
    const { all } = this.options;
    const marks = new Set(
      flight.arrows.flatMap(marksOf).flatMap(({ kind, text }) => (kind === 'segment' && !all ? [] : printable(text))),
    );
    const head = headOf(flight);
    const count = flight.count > 1 ? ` ×${flight.count}` : '';
    const pdu = head.pdu && (flight.count > 1 || (marks.size > 0 && !all) ? head.pdu.type : head.pdu.summary);
    const label = printable([head.primitive, pdu].filter(Boolean).join(' '));
    const remarks = marks.size > 0 ? ` ${this.paint('warning', clip([...marks].join(', '), all ? Infinity : 60))}` : '';
    return (all ? label : clip(label, width - count.length)) + count + remarks;
  }
}

/** A host with one lane, such as a medium, goes by its own name. */
function nameOf({ host, layer }: Lane, lanes: readonly Lane[]): string {
  const alone = lanes.filter((lane) => lane.host === host).length === 1;
  return alone && !isUser({ host }) ? host : layer;
}

const alone = (arrow: Arrow): Flight => ({ arrows: [arrow], count: 1 });

/** The first flight is spelled out, to show what the layers say to each other. Every later one takes one row. */
function storyOf({ flights: [first, ...later] }: Ladder): Flight[] {
  return [...(first?.arrows.map(alone) ?? []), ...fold(later)];
}

/** A trace as a ladder for a terminal, with one lane for each service. */
export function formatLadder(trace: Trace, options: TextOptions = {}): string {
  const { summary } = trace;
  const { paint = (_tone: Tone, text: string): string => text } = options;
  const ladder = ladderOf(trace.spans);
  const text = new TextLadder(ladder, options);
  const rows = options.all ? ladder.arrows.map(alone) : storyOf(ladder);
  const facts = [counted(ladder.arrows.length, 'primitive'), formatDuration(summary.end - summary.start)];
  const notes = [
    ...(rows.length < ladder.arrows.length
      ? ['A row follows one unit from layer to layer, and ×N folds N rows of one kind. --all shows every primitive.']
      : []),
    ...caveatsOf(trace),
  ];
  return [
    `${paint('strong', printable(summary.name))}  ${paint('faint', `${facts.join(', ')}, trace ${summary.traceId}`)}`,
    ...(summary.failure === undefined ? [] : [paint('bad', `Failed: ${printable(summary.failure)}`)]),
    ...(rows.length > 0 ? ['', ...text.header(), ...rows.map((flight) => text.row(flight))] : []),
    ...(notes.length > 0 ? ['', ...notes.map((note) => paint('faint', note))] : []),
  ].join('\n');
}
