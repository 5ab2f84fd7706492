import { BACKSPACE, BUTTONS, codesOf, CR, POINTING, REQUEST_SIZE, RUBOUT, SPACE, TUBE_ORIGIN } from '../wire/codes.ts';
import type { Point } from '../wire/codes.ts';
import { isGraphics, type Description, type Report } from '../wire/reports.ts';
import { ERASE, vector } from '../wire/tektronix.ts';
import type { CommandWriter } from './driver.ts';
import { backspace, breakLine, deleteCharacter, deleteLine, insert, point, type Editor } from './editor.ts';
import { flip, textSize, type Picture } from './painter.ts';

const PRINT = 0o20;
const TUBE_EDGE = 1023;

/** The editor's dealings with one Line Processor, from its description to its next reset. */
export interface Session {
  readonly device: Description;
  readonly picture: Picture;
  buttons: number;
  /** For the TTY window. */
  message?: string;
  /** Where the next vector starts. */
  pen?: Point;
  /** What remains to be printed. It is empty from the close until the Line Processor has answered an interrogation. */
  printout?: string;
}

interface Context {
  readonly session: Session;
  readonly editor: Editor;
  readonly writer: CommandWriter;
}

const onTube = ({ session }: Context, { x, y }: Point): boolean =>
  isGraphics(session.device) && x >= TUBE_ORIGIN && y >= TUBE_ORIGIN;

function writeTube({ writer }: Context, characters: readonly number[]): void {
  writer.send({ type: 'open' }, { type: 'string', characters }, { type: 'close' });
}

function pointAt(context: Context, place: Point): void {
  const { session, editor } = context;
  if (!onTube(context, place)) return point(editor, flip(session.device, place.y), place.x, textSize(session.device));
  const to = { x: place.x & TUBE_EDGE, y: place.y & TUBE_EDGE };
  writeTube(context, vector(session.pen ?? to, to));
  session.pen = to;
}

function startPrinting({ session, editor, writer }: Context): string {
  if (isGraphics(session.device)) return 'This model has no printer.';
  if (session.printout !== undefined) return 'The printer is busy.';
  session.printout = editor.lines.map((line) => `${line}\r\n`).join('');
  writer.send({ type: 'open' });
  return 'Printing.';
}

function answerRequest({ session, writer }: Context): void {
  if (!session.printout) return;
  writer.send({ type: 'string', characters: codesOf(session.printout.slice(0, REQUEST_SIZE)) });
  session.printout = session.printout.slice(REQUEST_SIZE);
  // A request may cross the close. Once the answer is here, none is left that the next printout could mistake.
  if (session.printout === '') writer.send({ type: 'close' }, { type: 'interrogate' });
}

/** Gives a message for the user, or nothing. */
function key(context: Context, code: number): string | undefined {
  const { session, editor } = context;
  const size = textSize(session.device);
  if (code === BACKSPACE || code === RUBOUT) return backspace(editor, size);
  if (code === CR) return breakLine(editor, size);
  if (code === PRINT) return startPrinting(context);
  if (code < SPACE) return undefined;
  const character = String.fromCharCode(code);
  return insert(editor, session.buttons & BUTTONS.middle ? character.toUpperCase() : character, size);
}

function deleteAt(context: Context, place: Point): void {
  if (!onTube(context, place)) return deleteLine(context.editor, textSize(context.session.device));
  writeTube(context, ERASE);
  context.session.pen = undefined;
}

function changeButtons(context: Context, image: number, place: Point): void {
  const { session, editor } = context;
  const pressed = image & ~session.buttons;
  session.buttons = image;
  if (pressed & BUTTONS.left) pointAt(context, place);
  else if (pressed & BUTTONS.right && onTube(context, place)) session.pen = undefined;
  else if (pressed & BUTTONS.right) {
    pointAt(context, place);
    if (editor.row === flip(session.device, place.y)) deleteCharacter(editor);
  }
}

export function handle(context: Context, report: Report): void {
  const { session } = context;
  if (report.type === 'request') answerRequest(context);
  else if (report.type === 'description' && session.printout === '') session.printout = undefined;
  else if (report.type === 'buttons') changeButtons(context, report.image, report);
  else if (report.type === 'control' && report.code === POINTING.delete) deleteAt(context, report);
  else if (report.type === 'control' && (report.code === POINTING.accept || report.code === POINTING.dot))
    pointAt(context, report);
  else if (report.type === 'control' || report.type === 'character')
    session.message = key(context, report.code) ?? session.message;
}
