import { toHex, type Dissection, type Dissector, type Field } from '@septet/core';
import { abortInWords, PI, refusalInWords, SPDU_TYPES, type SpduType } from './codes.ts';
import { separate, valueOf, type Parameter, type RawSpdu } from './units.ts';

const PROTOCOL = 'ses';

const unsigned = (value: Uint8Array): number => value.reduce((sum, octet) => sum * 256 + octet, 0);
const digits = (value: Uint8Array): string => String.fromCharCode(...value).replace(/\D/g, '?');
const flags =
  (...names: string[]) =>
  (value: Uint8Array): string =>
    names.filter((name, bit) => name && (unsigned(value) >> bit) & 1).join(', ') || 'none';
const oneOf =
  (...names: string[]) =>
  (value: Uint8Array): string | number =>
    names[unsigned(value)] ?? unsigned(value);

const TOKENS = ['data', '', 'synchronize-minor', '', 'major/activity', '', 'release'];
const SIDES = ['initiator', 'acceptor', "acceptor's choice", 'reserved'];
const tokens = flags(...TOKENS);
const settings = ([bits = 0]: Uint8Array): string =>
  TOKENS.flatMap((token, bit) => (token ? `${token}: ${SIDES[(bits >> bit) & 3]}` : [])).join(', ');
const functionalUnits = flags(
  ...['half-duplex', 'duplex', 'expedited data', 'minor synchronize', 'major synchronize', 'resynchronize'],
  ...['activity management', 'negotiated release', 'capability data', 'exceptions', 'typed data'],
  ...['symmetric synchronize', 'data separation'],
);
const resyncType = oneOf('restart', 'abandon', 'set');

/** Each parameter's name, its greatest length, and how to show it. A longer one may have swallowed a password. */
const PARAMETERS: Readonly<Record<number, readonly [string, number, (value: Uint8Array) => Field['value']]>> = {
  9: ['called user reference', 64, toHex],
  10: ['calling user reference', 64, toHex],
  11: ['common reference', 64, toHex],
  12: ['additional reference', 4, toHex],
  15: ['sync type', 1, unsigned],
  16: ['tokens', 1, tokens],
  17: ['transport disconnect', 1, flags('release', 'user abort', 'protocol error', 'no reason', 'restriction')],
  19: ['protocol options', 1, flags('extended concatenation')],
  20: ['functional units', 2, functionalUnits],
  21: ['TSDU sizes', 4, (value) => `${unsigned(value.subarray(0, 2))}, ${unsigned(value.subarray(2))}`],
  22: ['versions', 1, flags('1', '2')],
  23: ['initial serial number', 6, digits],
  24: ['prepare type', 1, oneOf('none', 'major sync ack', 'resynchronize', 'resynchronize ack', 'abort')],
  25: ['enclosure', 1, flags('beginning', 'end')],
  26: ['token setting', 1, settings],
  27: ['resync type', 1, resyncType],
  41: ['activity identifier', 6, toHex],
  42: ['serial number', 6, digits],
  51: ['calling selector', 16, toHex],
  52: ['called or responding selector', 16, toHex],
  53: ['second resync type', 1, resyncType],
  54: ['second serial number', 6, digits],
  55: ['second initial serial number', 6, digits],
  60: ['data overflow', 1, unsigned],
};
const GROUPS: Readonly<Record<number, string>> = { 1: 'connection identifier', 5: 'connect/accept', 33: 'linking' };

/** The user data of these holds ACSE's APDUs, and so perhaps a password. */
const ESTABLISHING: readonly SpduType[] = ['CN', 'CDO', 'AC', 'RF'];

function fieldOf({ code, offset, length, value, members }: Parameter, type: SpduType): Field {
  const privacy = ESTABLISHING.includes(type) ? 'secret' : 'userData';
  if (members) {
    return { name: GROUPS[code] ?? '', offset, length, children: members.map((member) => fieldOf(member, type)) };
  }
  if (code === PI.reason && value.length > 0) {
    const [reason = 0] = value;
    const shown = type === 'RF' ? refusalInWords(reason) : reason;
    return { name: 'reason', offset, length: length - value.length + 1, value: shown };
  }
  const known = PARAMETERS[code];
  if (known && value.length <= known[1]) return { name: known[0], offset, length, value: known[2](value) };
  const isData = code === PI.userData || code === PI.extendedUserData || code === PI.syncUserData;
  const name = known?.[0] ?? (isData ? 'user data' : code === PI.reflect ? 'reflected SPDU' : `parameter ${code}`);
  return { name, offset, length, privacy };
}

function summarize({ type, title, parameters, beginning, end }: RawSpdu): string {
  let text = title;
  if (parameters.length === 0) return text;
  const octet = (code: number): number => valueOf(parameters, code)?.[0] ?? 0;
  const serial = valueOf(parameters, PI.serialNumber);
  if (type === 'MAP' && !valueOf(parameters, PI.syncType)) text += ' (activity end)';
  if (serial) text += ` ${digits(serial.subarray(0, 6))}`;
  if (type === 'RF' && beginning) text += `: ${refusalInWords(octet(PI.reason))}`;
  if (type === 'AB' && beginning) text += `: ${abortInWords(octet(PI.transportDisconnect))}`;
  if (type === 'GT' || type === 'PT') text += `: ${tokens(Uint8Array.of(octet(PI.tokens)))}`;
  return beginning && end ? text : `${text}, ${beginning ? 'first' : end ? 'last' : 'middle'} segment`;
}

/** One dissection for the SPDUs of a TSDU. Its type is that of the last. */
export function dissectSpdus(spdus: readonly RawSpdu[]): Dissection {
  const fields: Field[] = [];
  const payloads = [];
  let [type, summary] = ['', ''];
  for (const spdu of spdus) {
    const { offset, headerLength, parameters, data } = spdu;
    fields.push({ name: 'SPDU', offset, length: headerLength, value: spdu.title });
    for (const parameter of parameters) fields.push(fieldOf(parameter, spdu.type));
    if (data) payloads.push(data);
    if (data && spdu.type === 'RF') fields.push({ name: 'user data', ...data, privacy: 'secret' });
    // An empty GT before another SPDU says nothing.
    if (offset === 0 && parameters.length === 0 && spdus.length > 1) continue;
    type = spdu.type;
    summary = summary ? `${summary}, ${summarize(spdu)}` : summarize(spdu);
  }
  return { protocol: PROTOCOL, type, summary, fields, payloads };
}

export const isoSessionDissector: Dissector = {
  protocol: PROTOCOL,
  types: SPDU_TYPES,
  fields: [
    ...['SPDU', 'reason', 'user data', 'reflected SPDU'],
    ...Object.values(GROUPS),
    ...Object.values(PARAMETERS).map(([name]) => name),
  ],
  carried(tsdu) {
    const { data, end } = separate(tsdu).at(-1) ?? {};
    return data && { octets: tsdu.subarray(data.offset, data.offset + data.length), more: !end };
  },
  notIn: ['T-CONNECT.indication', 'T-CONNECT.confirm', 'T-DISCONNECT.indication'],
  dissect: (tsdu) => dissectSpdus(separate(tsdu)),
};
