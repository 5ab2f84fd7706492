import { REQUEST_SIZE } from '../wire/codes.ts';

const BUFFER_SIZE = 47;
const PAPER_LENGTH = 16_000;

export interface Printer {
  port: 'closed' | 'open' | 'closing';
  /** Characters that have been requested and have not come. */
  credit: number;
  buffer: number[];
}

export function closedPrinter(): Printer {
  return { port: 'closed', credit: 0, buffer: [] };
}

/** Commits the free places of the buffer, and tells how many requests that makes. */
export function commitPlaces(printer: Printer): number {
  if (printer.port !== 'open') return 0;
  const requests = Math.floor((BUFFER_SIZE - printer.buffer.length - printer.credit) / REQUEST_SIZE);
  printer.credit += requests * REQUEST_SIZE;
  return requests;
}

/** Returns false on an overrun. */
export function accept(printer: Printer, characters: readonly number[]): boolean {
  const open = printer.port === 'open';
  if (characters.length > (open ? printer.credit : BUFFER_SIZE - printer.buffer.length)) return false;
  if (open) printer.credit -= characters.length;
  printer.buffer.push(...characters);
  return true;
}

export function closePrinter(printer: Printer): void {
  printer.port = printer.buffer.length > 0 && printer.port !== 'closed' ? 'closing' : 'closed';
  printer.credit = 0;
}

/** Prints one character, and returns the paper. */
export function printOne(printer: Printer, paper: string): string {
  const printed = String.fromCharCode(...printer.buffer.splice(0, 1));
  if (printer.port === 'closing') closePrinter(printer);
  return (paper + printed).slice(-PAPER_LENGTH);
}
