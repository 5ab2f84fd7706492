import type { Update } from '@septet/primitives/vt';
import { KEY } from '../conventions.ts';

const FIELDS = [
  { label: 'Passenger', width: 24, accepts: /[ -~]/ },
  { label: 'Destination', width: 24, accepts: /[ -~]/ },
  { label: 'Seats', width: 2, accepts: /\d/ },
] as const;

export const SMALLEST = { columns: 40, rows: 12 } as const;
const [MARGIN, FIELD_COLUMN, FIRST_ROW, STATUS_ROW, HELP_ROW] = [2, 15, 3, 9, 11];

/** A seat reservation. Nothing is kept of it but the receipt on the screen. */
export interface Form {
  values: string[];
  field: number;
  status: { readonly text: string; readonly colour: string };
  booked: number;
}

export function emptyForm(): Form {
  return { values: FIELDS.map(() => ''), field: 0, status: { text: '', colour: 'white' }, booked: 0 };
}

export function clear(form: Form, text: string, colour: string): void {
  Object.assign(form, emptyForm(), { booked: form.booked, status: { text, colour } });
}

/** Returns false for a key that the field cannot take. */
export function press(form: Form, key: string): boolean {
  const { values, field } = form;
  const value = values[field] ?? '';
  const { width, accepts } = FIELDS[field] ?? FIELDS[0];
  if (key === KEY.enter && field === FIELDS.length - 1) return submit(form);
  if (key === KEY.enter || key === KEY.next) form.field = (field + 1) % FIELDS.length;
  else if (key === KEY.previous) form.field = (field + FIELDS.length - 1) % FIELDS.length;
  else if (key === KEY.erase) values[field] = value.slice(0, -1);
  else if (value.length < width && accepts.test(key)) values[field] = value + key;
  else return false;
  return true;
}

function submit(form: Form): boolean {
  const [passenger = '', destination = '', seats = ''] = form.values.map((value) => value.trim());
  const missing = [passenger, destination, Number(seats)].findIndex((value) => !value);
  if (missing >= 0) {
    form.field = missing;
    form.status = { text: `${FIELDS[missing]?.label} is needed.`, colour: 'red' };
    return false;
  }
  clear(form, `Booking ${++form.booked}: ${Number(seats)} to ${destination} for ${passenger}.`, 'green');
  return true;
}

type Run = readonly [x: number, text: string, emphasis?: string, colour?: string];

/** What each row shows. */
export type Picture = Map<number, readonly Run[]>;

export function pictureOf({ values, field, status }: Form, columns: number, rows: number): Picture {
  const picture: Picture = new Map([
    [
      1,
      [
        [MARGIN, 'SEAT RESERVATION', 'high', 'cyan'],
        [22, `${columns} x ${rows}`],
      ],
    ],
  ]);
  FIELDS.forEach(({ label, width }, index) => {
    const value = (values[index] ?? '').padEnd(width, '_');
    picture.set(FIRST_ROW + 2 * index, [
      [MARGIN, label, index === field ? 'high' : undefined],
      [FIELD_COLUMN, value],
    ]);
  });
  const room = columns - MARGIN + 1;
  picture.set(STATUS_ROW, [[MARGIN, status.text.slice(0, room), 'high', status.colour]]);
  picture.set(STATUS_ROW + 1, [[MARGIN, status.text.slice(room), 'high', status.colour]]);
  picture.set(HELP_ROW, [[MARGIN, 'Tab moves. Enter on Seats books.']]);
  return picture;
}

/** What must be written over the run that stands in its place. For a key in a field, that is one character. */
function changedPart(run: Run, old: Run): Run | undefined {
  const [x, text, emphasis, colour] = run;
  if (text.length !== old[1].length || emphasis !== old[2] || colour !== old[3]) return run;
  if (text === old[1]) return undefined;
  let [start, end] = [0, text.length];
  while (text[start] === old[1][start]) start++;
  while (text[end - 1] === old[1][end - 1]) end--;
  return [x + start, text.slice(start, end), emphasis, colour];
}

/** The updates that turn one picture into another, and leave the pointer where the user types. */
export function paint(form: Form, picture: Picture, shown: Picture): Update[] {
  const updates: Update[] = [];
  for (const [y, runs] of picture) {
    runs.forEach((run, index) => {
      const old = shown.get(y)?.[index];
      const changed = old ? changedPart(run, old) : run;
      if (!changed) return;
      const [x, text, emphasis, colour] = changed;
      const style = (on: boolean): Update[] => [
        ...(emphasis
          ? [{ operation: 'attribute', attribute: 'emphasis', value: on ? emphasis : undefined } as const]
          : []),
        ...(colour ? [{ operation: 'attribute', attribute: 'colour', value: on ? colour : undefined } as const] : []),
      ];
      updates.push({ operation: 'absolute', x, y });
      if (old && old[1].length > run[1].length) updates.push({ operation: 'eraseLine' });
      if (text) updates.push(...style(true), { operation: 'text', text }, ...style(false));
    });
  }
  const x = FIELD_COLUMN + (form.values[form.field]?.length ?? 0);
  return [...updates, { operation: 'absolute', x, y: FIRST_ROW + 2 * form.field }];
}
