import { CommandError } from '@septet/core';
import type { Cause, Downward, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import type { PhysicalPrimitive } from '@septet/primitives/physical';
import { SMALLEST_SCREEN } from '../device/options.ts';
import { describeError } from '../wire/codes.ts';
import { encodeCommand } from '../wire/commands.ts';
import { characterTime, FULL_RATE } from '../wire/padding.ts';
import { parseReport, type Description, type Report } from '../wire/reports.ts';
import { CommandWriter } from './driver.ts';
import { point, type Editor } from './editor.ts';
import { paint, setUp, textSize } from './painter.ts';
import { handle, type Session } from './session.ts';

interface Host {
  phase: 'restarting' | 'interrogating' | 'editing' | 'awaitingReset';
  readonly pending: number[];
  readonly editor: Editor;
  session?: Session;
  lastError?: string;
  /** When the line will have carried all that has been sent. */
  lineFreeAt: number;
  /** The input that the next painting shows. */
  cause: Cause;
  /** Of the interrogation that tests a quiet line. One that is `overdue` was lost, and more may have been. */
  probe?: 'sent' | 'overdue';
}

export interface HostTypes extends MachineTypes {
  config: { readonly text: readonly string[] };
  state: Host;
  fromBelow: Upward<PhysicalPrimitive>;
  toBelow: Downward<PhysicalPrimitive>;
}

type Out = Outputs<HostTypes>;

/** How long a Line Processor has to answer, before it is restarted. */
const PATIENCE = 3000;
/**
 * A Line Processor signals its reset only once, and a line that is down loses the signal. So the host tests the line
 * whenever it has been quiet for this long, and paints the screen afresh after any gap.
 */
const QUIET = 1000;

function transmit(host: Host, output: readonly number[], out: Out, cause = out.cause): void {
  if (output.length === 0) return;
  const time = output.length * characterTime(FULL_RATE / (host.session?.device.factor ?? 1));
  host.lineFreeAt = Math.max(host.lineFreeAt, out.now) + time;
  out.down({ name: 'PH-DATA.request', frame: Uint8Array.from(output) }, { cause });
}

function ask(host: Host, type: 'restart' | 'interrogate', out: Out): void {
  host.phase = type === 'restart' ? 'restarting' : 'interrogating';
  transmit(host, encodeCommand({ type }), out);
  host.session = host.probe = undefined;
  out.startTimer('restart', PATIENCE + host.lineFreeAt - out.now);
}

function awaitReset(host: Host, reason: string, out: Out): void {
  Object.assign(host, { phase: 'awaitingReset', session: undefined, probe: undefined, lastError: reason });
  out.stopTimer('restart');
  out.warn(`The Line Processor cannot be used until it is reset: ${reason}`);
}

function begin(host: Host, device: Description, out: Out): void {
  if (device.maxX + 1 < SMALLEST_SCREEN.columns || device.maxY + 1 < SMALLEST_SCREEN.rows)
    return awaitReset(host, 'its display is too small', out);
  const writer = new CommandWriter(device);
  const message = host.lastError ? `Reset after ${host.lastError}.` : 'Ready.';
  if (host.session?.printout) writer.send({ type: 'close' });
  host.probe = undefined;
  host.session = { device, picture: setUp(writer, device), buttons: 0, message };
  host.phase = 'editing';
  host.lastError = undefined;
  point(host.editor, host.editor.row, host.editor.column, textSize(device));
  out.stopTimer('restart');
  transmit(host, writer.output, out);
}

function probe(host: Host, out: Out): void {
  if (!host.session) return;
  host.probe = host.probe ? 'overdue' : 'sent';
  transmit(host, encodeCommand({ type: 'interrogate' }), out, null);
  out.startTimer('probe', (host.probe === 'sent' ? PATIENCE : QUIET) + host.lineFreeAt - out.now);
}

function onReport(host: Host, report: Report, out: Out): void {
  const isAnswer = host.probe !== undefined && report.type === 'description';
  const endsSession = report.type === 'systemReset' || report.type === 'error';
  if (host.probe === 'overdue' && host.session && !endsSession) begin(host, host.session.device, out);
  const { session, editor } = host;
  if (isAnswer) host.probe = undefined;
  else if (report.type === 'systemReset') ask(host, 'interrogate', out);
  else if (report.type === 'error') awaitReset(host, describeError(report.code), out);
  else if (session) {
    const writer = new CommandWriter(session.device);
    handle({ session, editor, writer }, report);
    transmit(host, writer.output, out);
  } else if (report.type === 'description' && host.phase === 'interrogating') begin(host, report, out);
  else out.drop('not ready');
}

/** Painting waits for the line to be free, so that fast typing cannot build a backlog. */
function refresh(host: Host, out: Out): void {
  const { session, editor, cause } = host;
  if (!session) return;
  if (host.lineFreeAt > out.now) {
    if (!out.timerRunning('paint')) out.startTimer('paint', Math.ceil(host.lineFreeAt - out.now));
    return;
  }
  const writer = new CommandWriter(session.device);
  paint(writer, session.device, session.picture, editor);
  if (session.message) writer.text(`\r\n${session.message.slice(0, session.device.maxX)}`);
  session.message = undefined;
  transmit(host, writer.output, out, cause);
}

export const hostMachine: Machine<HostTypes> = {
  scope: 'entity',
  stateVersion: 1,
  create(out) {
    out.startTimer('restart', 0);
    const editor = { lines: [...out.config.text], row: 0, column: 0 };
    return { phase: 'restarting', pending: [], editor, lineFreeAt: out.now, cause: null };
  },

  fromBelow(host, { frame }, out) {
    for (const octet of frame) {
      const report = parseReport(host.pending, octet);
      if (report?.type === 'malformed') out.drop('malformed');
      else if (report) onReport(host, report, out);
    }
    host.cause = out.cause;
    refresh(host, out);
    if (host.session && !host.probe) out.startTimer('probe', QUIET + Math.max(0, host.lineFreeAt - out.now));
  },

  onTimer(host, timer, out) {
    if (timer === 'paint') return refresh(host, out);
    if (timer === 'probe') return probe(host, out);
    host.pending.length = 0;
    ask(host, 'restart', out);
  },

  onCommand({ phase, editor, lastError }, { name }) {
    if (name !== 'text') throw new CommandError('The host of a Line Processor takes the command text.');
    return { phase, lines: editor.lines, error: lastError };
  },

  describe: ({ phase }) => phase,
};
