// X.29, by which a host controls a PAD. Septet has no PAD, and reads these in captures.
import { DecodeError, toHex, type Dissection, type Dissector, type Field } from '@septet/core';

const MESSAGES = [
  'PARAMETER-INDICATION',
  'INVITATION-TO-CLEAR',
  'SET',
  'INDICATION-OF-BREAK',
  'READ',
  'ERROR',
  'SET-AND-READ',
  'RESELECTION',
  'RESELECTION-WITH-TOA-NPI',
] as const;

/** X.3's parameters, from 1. */
const PARAMETERS = [
  'PAD recall',
  'echo',
  'data forwarding characters',
  'idle timer',
  'ancillary device control',
  'PAD service signals',
  'action on break',
  'discard output',
  'padding after CR',
  'line folding',
  'speed',
  'flow control by the terminal',
  'LF after CR',
  'padding after LF',
  'editing',
  'character delete',
  'line delete',
  'line display',
  'editing service signals',
  'echo mask',
  'parity',
  'page wait',
];

/** By half the error type, whose lowest bit is not part of it. */
const ERRORS = [
  'the message had less than eight bits',
  'unknown message code',
  'wrong parameter field',
  'not a whole number of octets',
  'unsolicited parameter indication',
  'the message was too long',
  'unauthorized reselection',
];

/** In a parameter indication: the parameter could not be read or set, and its value says why. */
const INVALID_ACCESS = 0x80;
/** After this reference come a network's own parameters. */
const NATIONAL_MARKER = 0;

interface Details {
  readonly fields: readonly Field[];
  readonly words: readonly string[];
}

function parameters(octets: Uint8Array, withValues: boolean): Details {
  if (octets.length % 2 === 0) throw new DecodeError('The last parameter has no value', octets.length - 1);
  const fields: Field[] = [];
  const words: string[] = [];
  let national = false;
  for (let offset = 1; offset < octets.length; offset += 2) {
    const [reference = 0, value = 0] = octets.subarray(offset);
    const number = reference & ~INVALID_ACCESS;
    const invalid = number === reference ? '' : ' invalid';
    national ||= reference === NATIONAL_MARKER;
    const meaning = national ? undefined : PARAMETERS[number - 1];
    fields.push({ name: `parameter ${number}${meaning ? ` (${meaning})` : ''}${invalid}`, offset, length: 2, value });
    words.push(invalid || !withValues ? `${number}${invalid}` : `${number}:${value}`);
  }
  return { fields, words: words.length > PARAMETERS.length ? [`${words.length} parameters`] : words };
}

function error([, type, code]: Uint8Array): Details {
  if (type === undefined) throw new DecodeError('The error has no type', 1);
  const meaning = ERRORS[type >> 1] ?? `error type ${type}`;
  const fields: Field[] = [{ name: 'error type', offset: 1, length: 1, value: meaning }];
  if (code !== undefined) fields.push({ name: 'invalid message', offset: 2, length: 1, value: MESSAGES[code] ?? code });
  return { fields, words: [meaning] };
}

/** It goes on like a call packet, whose user data may hold a password. */
function reselection(octets: Uint8Array, typed: boolean): Details {
  const count = (octets[1] ?? 0) & (typed ? 0xff : 0x0f);
  const length = Math.ceil(count / 2);
  const end = 2 + length;
  if (end > octets.length) throw new DecodeError('The address overruns the message', 1);
  const address = toHex(octets.subarray(2, end)).slice(0, count);
  const fields: Field[] = [{ name: 'reselected address', offset: 2, length, value: address }];
  if (end < octets.length) {
    const rest = { offset: end, length: octets.length - end, value: toHex(octets.subarray(end)) };
    fields.push({ name: 'facilities and user data', ...rest, privacy: 'userData' });
  }
  return { fields, words: [`to ${address}`] };
}

function detailsOf(type: (typeof MESSAGES)[number], octets: Uint8Array): Details {
  switch (type) {
    case 'INVITATION-TO-CLEAR':
      if (octets.length > 1) throw new DecodeError('An invitation to clear has one octet', 1);
      return { fields: [], words: [] };
    case 'ERROR':
      return error(octets);
    case 'RESELECTION':
    case 'RESELECTION-WITH-TOA-NPI':
      return reselection(octets, type !== 'RESELECTION');
    default:
      return parameters(octets, type !== 'READ');
  }
}

/** For a packet sequence with the Q bit. */
export const x29Dissector: Dissector = {
  protocol: 'x29',
  dissect(octets) {
    const type = MESSAGES[octets[0] ?? -1];
    if (!type) throw new DecodeError('The message code is unknown');
    const { fields, words } = detailsOf(type, octets);
    const code = { name: 'message code', offset: 0, length: 1, value: type };
    return { protocol: 'x29', type, summary: [type, ...words].join(' '), fields: [code, ...fields], payloads: [] };
  },
};

/** A packet sequence without the Q bit: what is typed or printed. */
export function dissectPadData({ length }: Uint8Array): Dissection {
  return { protocol: 'x29', type: 'DATA', summary: 'DATA', fields: [], payloads: [{ offset: 0, length }] };
}
