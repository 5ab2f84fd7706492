import { concat, DecodeError, type Provenance } from '@septet/core';
import type { Connection, Out } from '../connection.ts';
import { ENCLOSURE } from '../wire/codes.ts';
import { encodeSegments, encodeSpdu } from '../wire/encode.ts';
import { MOST_USER_DATA, type Spdu } from '../wire/spdu.ts';

const MOST_CAUSES = 32;
/** What each segment counts as at least, so that tiny ones cannot hold more memory than the limit allows. */
const SEGMENT_WEIGHT = 32;

/** The SSDU is longer than this end sends or takes. */
export class TooLongError extends Error {
  override readonly name = 'TooLongError';
}

export function checkLength({ version }: Connection, { name }: Spdu, length: number, out: Out): void {
  const most = name === 'DT' ? out.config.maxSsduSize : MOST_USER_DATA[version];
  if (length > most) throw new TooLongError(`the user data of ${name} is over the limit of ${most} octets`);
}

export function send(connection: Connection, spdu: Spdu, out: Out, provenance?: Provenance): void {
  checkLength(connection, spdu, spdu.userData.length, out);
  // Version 1 segments only data (X.225, 6.3.5).
  const cut = connection.tsduSize > 0 && (spdu.name === 'DT' || connection.version === 2);
  for (const userData of cut ? encodeSegments(spdu, connection.tsduSize) : [encodeSpdu(spdu)]) {
    out.down({ name: 'T-DATA.request', userData }, provenance);
  }
}

/** Takes an SPDU or a segment of one, and gives the whole SPDU once it is there. */
export function reassemble(connection: Connection, spdu: Spdu, out: Out): (Spdu & Provenance) | undefined {
  const { name, userData, enclosure = ENCLOSURE.beginning | ENCLOSURE.end } = spdu;
  const [beginning, end] = [enclosure & ENCLOSURE.beginning, enclosure & ENCLOSURE.end];
  // An abort cuts short whatever is on its way, and a request for the token may come in the middle of it.
  if (name === 'AB' && beginning) connection.assembly = undefined;
  if (beginning && end && (!connection.assembly || name === 'PT')) {
    if (name === 'DT') checkLength(connection, spdu, userData.length, out);
    return spdu;
  }
  if (beginning ? connection.assembly : connection.assembly?.first.name !== name) {
    throw new DecodeError(`a segment of ${name} is out of order`);
  }
  const assembly = (connection.assembly ??= { first: spdu, pieces: [], causes: [], length: 0 });
  assembly.pieces.push(userData);
  assembly.length += userData.length;
  if (out.cause && assembly.causes.length < MOST_CAUSES) assembly.causes.push(out.cause);
  checkLength(connection, spdu, Math.max(assembly.length, assembly.pieces.length * SEGMENT_WEIGHT), out);
  if (!end) return undefined;
  connection.assembly = undefined;
  return { ...assembly.first, userData: concat(assembly.pieces), links: assembly.causes };
}
