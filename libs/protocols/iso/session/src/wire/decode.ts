import { DecodeError, EMPTY, OctetReader } from '@septet/core';
import { LONGEST_SELECTOR } from '@septet/iso/codecs/names';
import { DEFAULT_REQUIREMENTS, ENDING, PI, VERSIONS } from './codes.ts';
import { TOKEN_POSITIONS, type Accept, type Spdu } from './spdu.ts';
import { separate, valueOf, type RawSpdu } from './units.ts';

export function numberIn({ type, parameters }: RawSpdu, code: number, length = 1): number | undefined {
  const value = valueOf(parameters, code);
  if (value && value.length !== length) throw new DecodeError(`parameter ${code} of ${type} has a wrong length`);
  return value && new OctetReader(value).uint(length);
}

function selectorIn({ type, parameters }: RawSpdu, code: number): Uint8Array {
  const value = valueOf(parameters, code) ?? EMPTY;
  if (value.length > LONGEST_SELECTOR)
    throw new DecodeError(`a selector of ${type} is over ${LONGEST_SELECTOR} octets`);
  return Uint8Array.from(value);
}

function termsOf(raw: RawSpdu): Omit<Accept, 'name' | 'userData'> {
  const sizes = numberIn(raw, PI.tsduSize, 4) ?? 0;
  const setting = numberIn(raw, PI.tokenSetting);
  return {
    versions: numberIn(raw, PI.version) ?? VERSIONS[1],
    requirements: numberIn(raw, PI.requirements, 2) ?? DEFAULT_REQUIREMENTS,
    dataToken: setting === undefined ? undefined : TOKEN_POSITIONS[setting & 3],
    tsduSizes: [sizes >>> 16, sizes & 0xffff],
    callingSelector: selectorIn(raw, PI.callingSelector),
    calledSelector: selectorIn(raw, PI.calledSelector),
  };
}

function understand(raw: RawSpdu, tsdu: Uint8Array): Spdu {
  const { type: name, data } = raw;
  const userData = data ? tsdu.subarray(data.offset, data.offset + data.length) : EMPTY;
  const enclosure = numberIn(raw, PI.enclosure);
  switch (name) {
    case 'DT':
    case 'FN':
    case 'DN':
      return { name, userData, enclosure };
    case 'GT':
    case 'PT':
      return { name, userData, enclosure, tokens: numberIn(raw, PI.tokens) ?? 0 };
    case 'CN':
      return { name, userData, ...termsOf(raw), overflow: !raw.end };
    case 'AC':
      return { name, userData, enclosure, ...termsOf(raw) };
    case 'RF':
      return { name, userData, enclosure, reason: valueOf(raw.parameters, PI.reason)?.[0] ?? 0 };
    case 'AB':
      return { name, userData, enclosure, ending: numberIn(raw, PI.transportDisconnect) ?? ENDING.release };
    default:
      throw new DecodeError(`${raw.title} belongs to no functional unit that is in use`, raw.offset);
  }
}

/**
 * The SPDUs of a TSDU, in the order in which they take effect: a token comes after the data that it is joined to.
 * A GT or PT that only heads the TSDU is left out.
 */
export function decodeTsdu(tsdu: Uint8Array): Spdu[] {
  return separate(tsdu)
    .filter(({ type, parameters }) => parameters.length > 0 || (type !== 'GT' && type !== 'PT'))
    .map((raw) => understand(raw, tsdu))
    .reverse();
}
