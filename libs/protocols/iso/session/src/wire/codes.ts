/** The SPDUs of X.225, clause 8.3, that stand alone or first in a TSDU, or that no other shares a code with. */
const FIRST = {
  0: ['ER', 'exception report'],
  1: ['GT', 'give tokens'],
  2: ['PT', 'please tokens'],
  5: ['EX', 'expedited data'],
  7: ['PR', 'prepare'],
  8: ['NF', 'not finished'],
  9: ['FN', 'finish'],
  10: ['DN', 'disconnect'],
  12: ['RF', 'refuse'],
  13: ['CN', 'connect'],
  14: ['AC', 'accept'],
  15: ['CDO', 'connect data overflow'],
  16: ['OA', 'overflow accept'],
  21: ['GTC', 'give tokens confirm'],
  22: ['GTA', 'give tokens ack'],
  25: ['AB', 'abort'],
  26: ['AA', 'abort accept'],
  29: ['AR', 'activity resume'],
  33: ['TD', 'typed data'],
  34: ['RA', 'resynchronize ack'],
  41: ['MAP', 'major sync point'],
  42: ['MAA', 'major sync ack'],
  45: ['AS', 'activity start'],
  48: ['ED', 'exception data'],
  49: ['MIP', 'minor sync point'],
  50: ['MIA', 'minor sync ack'],
  53: ['RS', 'resynchronize'],
  57: ['AD', 'activity discard'],
  58: ['ADA', 'activity discard ack'],
  61: ['CD', 'capability data'],
  62: ['CDA', 'capability data ack'],
} as const;

/** After a GT or PT, three codes mean something else (6.3.7). */
const CONCATENATED = {
  1: ['DT', 'data transfer'],
  25: ['AI', 'activity interrupt'],
  26: ['AIA', 'activity interrupt ack'],
} as const;

export type SpduType = (typeof FIRST)[keyof typeof FIRST][0] | (typeof CONCATENATED)[keyof typeof CONCATENATED][0];
export type Kind = readonly [type: SpduType, title: string];

export const SPDU_TYPES = [...Object.values(FIRST), ...Object.values(CONCATENATED)].map(([type]) => type);

const kindsIn = (table: Readonly<Record<number, Kind>>): (Kind | undefined)[] =>
  Array.from({ length: 64 }, (_, code) => table[code] && [table[code][0], table[code].join(' ')]);
const [WHEN_FIRST, WHEN_CONCATENATED] = [kindsIn(FIRST), kindsIn({ ...FIRST, ...CONCATENATED })];

/** Its title begins with its type, as in `FN finish`. */
export const kindOf = (code: number, concatenated: boolean): Kind | undefined =>
  (concatenated ? WHEN_CONCATENATED : WHEN_FIRST)[code];

export const SPDU_CODES = { GT: 1, DT: 1, PT: 2, FN: 9, DN: 10, RF: 12, CN: 13, AC: 14, AB: 25 } as const;

/** The codes of parameters (PI) and of groups of them (PGI). */
export const PI = {
  connectionIdentifier: 1,
  connectAccept: 5,
  syncType: 15,
  tokens: 16,
  transportDisconnect: 17,
  protocolOptions: 19,
  requirements: 20,
  tsduSize: 21,
  version: 22,
  enclosure: 25,
  tokenSetting: 26,
  linking: 33,
  serialNumber: 42,
  syncUserData: 46,
  reflect: 49,
  reason: 50,
  callingSelector: 51,
  calledSelector: 52,
  dataOverflow: 60,
  userData: 193,
  extendedUserData: 194,
} as const;

export const UNITS = { halfDuplex: 0x0001, duplex: 0x0002 } as const;
/** What a CONNECT or ACCEPT without the parameter asks for: half-duplex, and four units of activities (8.3.1.16). */
export const DEFAULT_REQUIREMENTS = 0x0349;
export const VERSIONS = { 1: 0x01, 2: 0x02 } as const;
export const DATA_TOKEN = 0x01;
export const ENCLOSURE = { beginning: 0x01, end: 0x02 } as const;
/** The bits of the transport disconnect parameter. */
export const ENDING = { release: 0x01, user: 0x02, protocolError: 0x04, noReason: 0x08, restriction: 0x10 } as const;

export const REFUSAL = { byUser: 2, selector: 129, notAttached: 130, version: 132, restriction: 134 } as const;

const REFUSALS: Readonly<Record<number, string>> = {
  0: 'rejected by the called user, with no reason',
  1: 'the called user is congested',
  2: 'rejected by the called user',
  129: 'the session selector is unknown',
  130: 'no user is attached to the session selector',
  131: 'the session entity is congested',
  132: 'no proposed protocol version is supported',
  133: 'rejected by the session entity, with no reason',
  134: 'the session entity lacks something that was proposed',
};

export const refusalInWords = (reason: number): string => REFUSALS[reason] ?? `reason ${reason}`;

export function abortInWords(ending: number): string {
  if (ending & ENDING.user) return 'by the user';
  if (ending & ENDING.protocolError) return 'protocol error';
  return ending & ENDING.restriction ? 'implementation restriction' : 'no reason given';
}
