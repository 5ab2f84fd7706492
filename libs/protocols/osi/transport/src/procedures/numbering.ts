import type { Terms } from '../state.ts';
import type { Format } from '../wire/tpdu.ts';

/** DT TPDU numbering (6.10). */
export function modulus({ format }: Terms): number {
  return format === 'extended' ? 2 ** 31 : 2 ** 7;
}

/** The count that `number` stands for: the one that is nearest to `near`. */
export function unwrap(number: number, near: number, terms: Terms): number {
  const size = modulus(terms);
  const ahead = (number - (near % size) + size) % size;
  return near + (ahead < size / 2 ? ahead : ahead - size);
}

export function isNumbered({ protocolClass, flowControl }: Terms): boolean {
  return flowControl || protocolClass === 1;
}

/** Classes 1, 3 and 4 retain TPDUs until they are acknowledged (6.13), and so can recover. */
export function retains({ protocolClass }: Pick<Terms, 'protocolClass'>): boolean {
  return protocolClass !== 0 && protocolClass !== 2;
}

export function formatFor(name: string, { protocolClass, format }: Terms): Format {
  return protocolClass === 0 || (protocolClass === 1 && name === 'DT') ? 'short' : format;
}
