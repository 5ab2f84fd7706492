// Refusals and aborts in words, with the next step.
import { Failure } from '@septet/command';
import { printable } from '@septet/core';
import { MmsRefusal, splitName, type MmsAbort } from '@septet/iso/mms';

const MEANINGS: Readonly<Record<string, string>> = {
  'object-non-existent': 'it does not exist',
  'object-undefined': 'it does not exist',
  'file-non-existent': 'it does not exist',
  'object-access-denied': 'the device does not allow that',
  'file-access-denied': 'the device does not allow that',
  'object-access-unsupported': 'the device does not allow that',
  'type-inconsistent': 'the value has the wrong type',
  'object-value-invalid': 'the device does not take that value',
  'temporarily-unavailable': 'it is in use',
  'unrecognized-service': 'the device does not offer that service',
  'pdu-size': 'it is too large for one message, so name its parts',
};

export function explain({ code, message }: Pick<MmsRefusal, 'code' | 'message'>): string {
  return printable(Object.hasOwn(MEANINGS, code) ? `${MEANINGS[code]} (${message})` : message);
}

/** Words a refusal as a failure to do something, such as "read X". */
export async function trying<T>(
  action: string,
  work: Promise<T>,
  remedy?: (code: string) => string | undefined,
): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof MmsRefusal)) throw error;
    throw new Failure(
      [`Cannot ${printable(action)}: ${explain(error)}.`, remedy?.(error.code) ?? []].flat().join('\n'),
    );
  }
}

export const isAbsence = (code: string): boolean => /^object-(non-existent|undefined)$/.test(code);

/** Nothing if the device refuses. */
export function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: unknown) => (error instanceof MmsRefusal ? undefined : Promise.reject(error)));
}

export function remedyForAbsence(name: string, address: string): string {
  const [scope, item] = splitName(name);
  const quoting = /[$.]/.test(item) ? '' : ' A name with $ in it needs single quotes.';
  const hint = scope === '' ? ' Most begin with their domain, as in DOMAIN/ITEM.' : quoting;
  return printable(`"septet mms list ${address}" shows the names, whose letter case matters.${hint}`);
}

export function remedyForAbort({ message }: MmsAbort, isOpen: boolean, hasPassword: boolean): string {
  if (/did not answer (the call|a request) within/.test(message))
    return 'Check the device and the link, or allow it longer with --timeout.';
  if (isOpen) return 'Check the device and the link, and try again.';
  const password = hasPassword
    ? 'Check the password'
    : 'Give the password in SEPTET_MMS_PASSWORD or with --password-file';
  if (/authenticat|password/i.test(message)) return `${password}.`;
  if (/application context/.test(message)) return 'Check the address: what answers there is no MMS device.';
  if (/ECONNREFUSED|ENOTFOUND|EAI_|UNREACH|nothing listens|no route/i.test(message))
    return 'Check the address and the port, and that the device is on.';
  return `A device also does that if it has too many clients, or wants a password or other selectors. ${password}, or see --tsel and --ap-title.`;
}
