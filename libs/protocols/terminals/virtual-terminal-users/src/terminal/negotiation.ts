import type { Parameter } from '@septet/primitives/vt';
import { Invalid, largestOffered, LIMITS, parameter, preferred } from '@septet/terminals/virtual-terminal';
import { COLUMNS, ROWS, type Request } from '../conventions.ts';
import type { Size } from './display.ts';

/** The most that a real screen allows for a parameter, if the parameter is one of its sizes. */
function limitOf(id: string, { columns, rows }: Size): number | undefined {
  return id === COLUMNS ? columns : id === ROWS ? rows : undefined;
}

export function withinLimits({ columns, rows }: Size): Size {
  const clamp = (size: number): number => Math.max(1, Math.min(size, LIMITS.bound));
  return { columns: clamp(columns), rows: clamp(rows) };
}

/** A terminal has an opinion only on its size: anything up to that of the real screen. */
export function offersFor(invited: readonly string[], size: Size): Parameter[] {
  return invited.flatMap((id) => {
    const limit = limitOf(id, size);
    return limit ? [parameter(id, [1, limit])] : [];
  });
}

/** The largest size that fits, and otherwise what the host prefers. */
export function choose(offer: Parameter, size: Size): Parameter | undefined {
  const limit = limitOf(offer.id, size);
  if (limit && offer.values.every(({ word }) => word === undefined)) {
    const largest = largestOffered(offer, limit);
    return largest ? parameter(offer.id, largest) : undefined;
  }
  try {
    return preferred(offer);
  } catch (error) {
    if (error instanceof Invalid) return undefined;
    throw error;
  }
}

export function answersTo(offers: readonly Parameter[], size: Size): Request[] {
  const parameters = offers.flatMap((offer) => choose(offer, size) ?? []);
  const ids = offers.map(({ id }) => id).filter((id) => !parameters.some((chosen) => chosen.id === id));
  const answers: Request[] = [];
  if (parameters.length > 0) answers.push({ name: 'VT-ACCEPT.request', parameters });
  if (ids.length > 0) answers.push({ name: 'VT-REJECT.request', ids });
  return answers;
}
