import { CommandError } from '@septet/core';
import * as z from 'zod';
import { codesOf, ERRORS, POINTING, SPACE, TUBE_ORIGIN } from '../wire/codes.ts';
import { ESCORT, REQUEST, SIGNAL } from '../wire/reports.ts';
import { die, isPositioned, report, systemReset, type Device } from './device.ts';
import { receive } from './execute.ts';

const MOST_CHARACTERS = 4000;
const MOST_ACTIONS = 200;
const PLACE = 'A coordinate is a whole number from 0 to 1023.';
const CHORD = 'A chord is a whole number from 1 to 31.';
const coordinate = z.int(PLACE).min(0, PLACE).max(1023, PLACE);

const action = z.discriminatedUnion('action', [
  z.object({
    action: z.literal('type'),
    text: z
      .string()
      .max(MOST_CHARACTERS, `Type at most ${MOST_CHARACTERS} characters at a time.`)
      .regex(/^\p{ASCII}*$/u, 'The keyboard has only ASCII characters.'),
  }),
  z.object({ action: z.literal('chord'), stroke: z.int(CHORD).min(1, CHORD).max(0o37, CHORD) }),
  z.object({ action: z.literal('move'), screen: z.enum(['display', 'tube']), x: coordinate, y: coordinate }),
  z.object({ action: z.literal('buttons'), image: z.int().min(0).max(7) }),
  z.object({ action: z.literal('printer'), online: z.boolean() }),
  z.object({ action: z.literal('reset') }),
  z.object({ action: z.literal('inject'), octets: z.array(z.int().min(0).max(255)).max(MOST_CHARACTERS) }),
  z.object({ action: z.literal('displayFault') }),
]);

const actions = z.array(action).max(MOST_ACTIONS, `Give at most ${MOST_ACTIONS} actions at a time.`);

/** What someone at the device does. `move` also sets the toggle switch; `inject` stands in for the main computer. */
export type Action = z.output<typeof action>;

const CHORDS = codesOf('abcdefghijklmnopqrstuvwxyz,.;? ');
/** The last two would be taken for protocol strings if they went unescorted. */
const ALWAYS_ESCORTED: readonly number[] = [...Object.values(POINTING), REQUEST, ESCORT];

function mousePlace({ mouse, tracked, options }: Device): { x: number; y: number; wide: boolean } {
  const origin = tracked === 'tube' ? TUBE_ORIGIN : 0;
  return { x: origin + mouse[tracked].x, y: origin + mouse[tracked].y, wide: options.model === 'graphics' };
}

function press(device: Device, code: number): void {
  const escorted = code < SPACE && (device.options.escortAll || ALWAYS_ESCORTED.includes(code));
  if (escorted && device.coordinateMode) report(device, { type: 'control', code, ...mousePlace(device) });
  else if (code !== REQUEST && code !== ESCORT && code !== SIGNAL) report(device, { type: 'character', code });
}

function perform(device: Device, done: Action): void {
  switch (done.action) {
    case 'type':
      return codesOf(done.text).forEach((code) => press(device, code));
    case 'chord':
      return press(device, CHORDS[done.stroke - 1] ?? SPACE);
    case 'move':
      device.tracked = done.screen;
      device.mouse[done.screen] = { x: done.x, y: done.y };
      if (!device.graphicsOpen) device.tubeCursor = device.mouse.tube;
      if (!isPositioned(device)) device.cursorUse = 'tracking';
      return;
    case 'buttons':
      if (device.coordinateMode && done.image !== device.buttons)
        report(device, { type: 'buttons', image: done.image, ...mousePlace(device) });
      device.buttons = done.image;
      return;
    case 'printer':
      device.printerOnline = done.online;
      return;
    case 'reset':
      return systemReset(device);
    case 'inject':
      return receive(device, done.octets);
    case 'displayFault':
      return die(device, ERRORS.displayFault);
  }
}

/** Performs a list of actions from an operator: all of them, or none. */
export function operate(device: Device, unchecked: unknown): void {
  const { data, error } = actions.safeParse(unchecked);
  if (!data) throw new CommandError(error.issues[0]?.message);
  const { model, columns, rows } = device.options;
  for (const move of data.filter((each) => each.action === 'move')) {
    if (move.screen === 'tube' && model === 'alpha') throw new CommandError('Only a graphics model has a tube.');
    if (move.screen === 'display' && (move.x >= columns || move.y >= rows))
      throw new CommandError(`The display goes from 0,0 at the bottom left to ${columns - 1},${rows - 1}.`);
  }
  for (const each of data) perform(device, each);
}
