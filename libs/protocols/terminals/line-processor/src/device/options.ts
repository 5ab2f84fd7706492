import * as z from 'zod';
import { BAUD_RATES, FULL_RATE } from '../wire/padding.ts';
import type { Description } from '../wire/reports.ts';

export const SMALLEST_SCREEN = { columns: 20, rows: 6 };

export const deviceOptions = z.strictObject({
  model: z.enum(['alpha', 'graphics']).default('alpha').describe('With a printer, or with a storage tube.'),
  tube: z.literal([4012, 4014]).default(4014).describe('The Tektronix tube that a graphics model reports.'),
  display: z
    .literal([1, 2, 3, 4])
    .default(3)
    .describe('1 Delta Data 5200, 2 Hazeltine H2000, 3 Data Media Elite 2500, 4 Lear Siegler ADM-2.'),
  columns: z.int().min(SMALLEST_SCREEN.columns).max(96).default(80).describe('The width of the display.'),
  rows: z.int().min(SMALLEST_SCREEN.rows).max(96).default(24).describe('The height of the display.'),
  baud: z.literal(BAUD_RATES).default(9600).describe('The receive rate that it reports, which decides the padding.'),
  delay: z.int().min(0).max(95).default(0).describe('Dtim, the delay of the display after a line feed.'),
  printerBaud: z.int().min(50).max(9600).default(1200).describe('The speed of the printer.'),
  escortAll: z.boolean().default(false).describe('Sends every control character with coordinates.'),
  strictPadding: z.boolean().default(false).describe('Dies with error 10B when padding is short.'),
});

export type DeviceOptions = z.output<typeof deviceOptions>;

export function descriptionOf({ model, tube, display, columns, rows, baud, delay }: DeviceOptions): Description {
  const processorType = model === 'alpha' ? 2 : tube === 4014 ? 6 : 7;
  return { maxX: columns - 1, maxY: rows - 1, processorType, display, delay, factor: FULL_RATE / baud };
}
