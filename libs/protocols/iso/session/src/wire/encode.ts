import { concat, EMPTY, OctetWriter } from '@septet/core';
import { ENCLOSURE, ENDING, PI, SPDU_CODES } from './codes.ts';
import { MOST_USER_DATA, TOKEN_POSITIONS, type Accept, type Connect, type Spdu } from './spdu.ts';
import { LONG_LENGTH } from './units.ts';

/** A DT may not stand alone, so an empty GT goes before it (X.225, 6.3.7). */
const EMPTY_GT = Uint8Array.of(SPDU_CODES.GT, 0);
/** How much two lengths grow at most when user data is added, with its own code and length. */
const GROWTH = 6;

/** An SPDU, a group and a parameter all have this form. */
function unit(code: number, ...parts: Uint8Array[]): Uint8Array {
  const contents = concat(parts);
  const writer = new OctetWriter(contents.length + (contents.length < LONG_LENGTH ? 2 : 4)).uint8(code);
  if (contents.length < LONG_LENGTH) writer.uint8(contents.length);
  else writer.uint8(LONG_LENGTH).uint16(contents.length);
  return writer.octets(contents).finish();
}

const octets = (code: number, value: Uint8Array): Uint8Array => (value.length > 0 ? unit(code, value) : EMPTY);

const number = (code: number, value: number | undefined, length = 1): Uint8Array =>
  value === undefined ? EMPTY : unit(code, new OctetWriter(length).uint(value, length).finish());

function terms(spdu: Connect | Accept, enclosure: Uint8Array): Uint8Array[] {
  const { tsduSizes, dataToken } = spdu;
  return [
    unit(
      PI.connectAccept,
      number(PI.protocolOptions, 0),
      number(PI.tsduSize, tsduSizes[0] * 0x10000 + tsduSizes[1] || undefined, 4),
      number(PI.version, spdu.versions),
      number(PI.tokenSetting, dataToken && TOKEN_POSITIONS.indexOf(dataToken)),
    ),
    number(PI.requirements, spdu.requirements, 2),
    enclosure,
    octets(PI.callingSelector, spdu.callingSelector),
    octets(PI.calledSelector, spdu.calledSelector),
  ];
}

/** The TSDU that carries one SPDU. */
export function encodeSpdu(spdu: Spdu): Uint8Array {
  const code = SPDU_CODES[spdu.name];
  const { userData } = spdu;
  const enclosure = number(PI.enclosure, spdu.enclosure);
  if (spdu.name === 'DT') return concat([EMPTY_GT, unit(code, enclosure), userData]);
  const extended = spdu.name === 'CN' && userData.length > MOST_USER_DATA[1];
  const data = octets(extended ? PI.extendedUserData : PI.userData, userData);
  // A segment after the first repeats no parameter.
  if (spdu.enclosure !== undefined && !(spdu.enclosure & ENCLOSURE.beginning)) return unit(code, enclosure, data);
  switch (spdu.name) {
    case 'CN':
    case 'AC':
      return unit(code, ...terms(spdu, enclosure), data);
    case 'RF':
      return unit(
        code,
        number(PI.transportDisconnect, ENDING.release),
        unit(PI.reason, Uint8Array.of(spdu.reason), userData),
      );
    case 'AB':
      return unit(code, number(PI.transportDisconnect, spdu.ending), enclosure, data);
    case 'GT':
    case 'PT':
      return unit(code, number(PI.tokens, spdu.tokens), enclosure, data);
    case 'FN':
    case 'DN':
      return unit(code, enclosure, data);
  }
}

/** The TSDUs that carry an SPDU where none may be longer than `size` (6.3.5). */
export function encodeSegments(spdu: Spdu, size: number): Uint8Array[] {
  // While segmenting is selected, every DT has the enclosure item; other SPDUs have it only if they are cut.
  const whole = spdu.name === 'DT' ? undefined : encodeSpdu(spdu);
  if (whole && (whole.length <= size || spdu.userData.length === 0)) return [whole];
  const header = encodeSpdu({ ...spdu, userData: EMPTY, enclosure: ENCLOSURE.beginning });
  const room = Math.max(1, size - header.length - (spdu.name === 'DT' ? 0 : GROWTH));
  const tsdus = [];
  for (let at = 0; at < spdu.userData.length; at += room) {
    const enclosure = (at === 0 ? ENCLOSURE.beginning : 0) | (at + room >= spdu.userData.length ? ENCLOSURE.end : 0);
    tsdus.push(encodeSpdu({ ...spdu, userData: spdu.userData.subarray(at, at + room), enclosure }));
  }
  return tsdus;
}
