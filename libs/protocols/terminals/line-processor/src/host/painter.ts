import type { Point } from '../wire/codes.ts';
import { losesMarked } from '../wire/padding.ts';
import { isGraphics, type Description } from '../wire/reports.ts';
import type { CommandWriter } from './driver.ts';
import type { Editor, Size } from './editor.ts';

/** Above the text are a TTY window of two lines for messages, and the heading. */
const HEADING_ROWS = 3;

/** What the display shows of the editor. */
export interface Picture {
  lines: string[];
  bug: Point | undefined;
}

export function textSize({ maxX, maxY }: Description): Size {
  return { columns: maxX + 1, rows: maxY + 1 - HEADING_ROWS };
}

/** Turns a row of the text into a Y coordinate, and back. */
export function flip({ maxY }: Description, rowOrY: number): number {
  return maxY - HEADING_ROWS - rowOrY;
}

export function setUp(writer: CommandWriter, device: Description): Picture {
  const { maxX, maxY } = device;
  const heading = ` Click to point, then type.  ^X deletes a line.  ${isGraphics(device) ? 'Click the tube to draw.' : '^P prints.'}`;
  writer.send({ type: 'reset' }, { type: 'coordinatesOn' }, { type: 'window', top: maxY, bottom: maxY - 1 });
  if (isGraphics(device)) writer.send({ type: 'resolution', bits: 0 });
  writer.send({ type: 'standoutOn' });
  writer.textAt({ x: 0, y: flip(device, -1) }, heading.padEnd(maxX + 1).slice(0, maxX + 1));
  writer.send({ type: 'standoutOff' }, { type: 'resumeTracking' });
  return { lines: [], bug: undefined };
}

/** Where one line has come or gone, lets the display move those below it. */
function shiftLines(writer: CommandWriter, device: Description, shown: string[], wanted: readonly string[]): void {
  const growth = wanted.length - shown.length;
  const row = shown.findIndex((line, index) => line !== wanted[index]);
  // Inserting on the last line may scroll the whole screen.
  if (Math.abs(growth) !== 1 || row < 0 || flip(device, row) === 0) return;
  writer.send({ type: 'position', x: 0, y: flip(device, row) }, { type: growth > 0 ? 'insertLine' : 'deleteLine' });
  if (growth > 0) shown.splice(row, 0, '');
  else shown.splice(row, 1);
}

function paintLine(writer: CommandWriter, y: number, shown: string, wanted: string): void {
  if (shown === wanted) return;
  let x = 0;
  while (shown[x] === wanted[x]) x++;
  writer.textAt({ x, y }, wanted.slice(x));
  if (shown.length > wanted.length) writer.send({ type: 'blanks', count: shown.length - wanted.length });
}

/** Sends what differs between the picture and the editor. The bug marks the place where typing goes. */
export function paint(writer: CommandWriter, device: Description, picture: Picture, editor: Editor): void {
  const { lines: shown, bug: old } = picture;
  const wanted = editor.lines.slice(0, textSize(device).rows).map((line) => line.slice(0, device.maxX));
  const bug = { x: editor.column, y: flip(device, editor.row) };
  if (old?.x === bug.x && old.y === bug.y && shown.join('\n') === wanted.join('\n')) return;
  if (old) {
    writer.send({ type: 'popBug' });
    const marked = shown[flip(device, old.y)]?.[old.x];
    if (marked && losesMarked(device)) writer.textAt(old, marked);
  }
  shiftLines(writer, device, shown, wanted);
  for (let row = 0; row < Math.max(shown.length, wanted.length); row++)
    paintLine(writer, flip(device, row), shown[row] ?? '', wanted[row] ?? '');
  writer.send({ type: 'pushBug', ...bug });
  Object.assign(picture, { lines: wanted, bug });
}
