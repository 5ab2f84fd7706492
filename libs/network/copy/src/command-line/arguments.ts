import { UsageError } from '@septet/command';
import { parsePlace, type Access, type Place } from '../places.ts';
import type { Credentials } from '../protocol.ts';

export interface AccessOptions extends Credentials {
  readonly from?: string;
}

export function accessOf({ from, user, userPassword, account, password }: AccessOptions): Access {
  return { from, credentials: { user, userPassword, account, password } };
}

export function remotePlace(text: string): Required<Place> {
  const { host, name } = parsePlace(text);
  if (host === undefined || name === '') throw new UsageError(`"${text}" is not a file on a host. Write HOST:NAME.`);
  return { host, name };
}

export function wholeNumber(option: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`${option} needs a whole number from ${least} to ${most}, not "${text}".`);
}
