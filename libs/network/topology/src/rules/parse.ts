import { millisecondsIn, RULE_ACTIONS, type Rule } from '@septet/core';
import { didYouMean, fold, quote } from '../names.ts';

/** A rule is wrong. `key` names the part of it that is at fault, if one is. */
export class RuleError extends Error {
  override readonly name = 'RuleError';

  constructor(
    readonly key: string | undefined,
    readonly fault: string,
    readonly remedy: string,
  ) {
    super(`${fault}\n${remedy}`);
  }
}

/** Gives nothing for a value that it cannot take. */
type Reader<T> = readonly [read: (value: unknown) => T | undefined, expected: string];

const MOST_RANGES = 64;
const MOST_CONDITIONS = 8;
const LONGEST_WORD = 80;
const DAY = 86_400_000;

const textOf = (value: unknown): string =>
  ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : '';

const within = (number: number, least: number, most: number): number | undefined =>
  number >= least && number <= most ? number : undefined;

function quantity(value: unknown, units: Readonly<Record<string, number>>): number {
  if (typeof value === 'number') return value;
  const [, digits = '', unit = ''] = /^(\d+(?:\.\d*|,\d\d?)?|\.\d+) ?(\S*)$/.exec(textOf(value).toLowerCase()) ?? [];
  const number = digits === '' ? NaN : Number(digits.replace(',', '.'));
  return number === 0
    ? 0
    : Number((number * (Object.hasOwn(units, unit) ? (units[unit] ?? NaN) : NaN)).toPrecision(12));
}

const word = (expected: string): Reader<string> => [
  (value) => (within(textOf(value).length, 1, LONGEST_WORD) ? textOf(value) : undefined),
  expected,
];

const whole = (least: number, most: number, expected = `a whole number from ${least} to ${most}`): Reader<number> => [
  (value) => (/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(textOf(value)) ? within(Number(value), least, most) : undefined),
  expected,
];

/** A number, as JSON has it, is milliseconds. Text needs its unit. */
const duration = (most: number, limit: string): Reader<number> => [
  (value) => within(typeof value === 'number' ? value : millisecondsIn(textOf(value)), 0, most),
  `a time with its unit, such as 200ms or 1.5s, of at most ${limit}`,
];

function ranges(value: unknown): Rule['nth'] {
  const items = [value]
    .flat()
    .flatMap((item) => (Array.isArray(item) ? `${item[0]}-${item[1] ?? ''}` : textOf(item).split(',')));
  const read = items.map((item): [number, number?] | undefined => {
    const [, first, dash, last] = /^(\d{1,9})(?:st|nd|rd|th)? *(?:(-|–|\.\.) *(\d{1,9})?)?$/i.exec(item.trim()) ?? [];
    if (!(Number(first) >= 1) || Number(last) < Number(first)) return undefined;
    return dash && !last ? [Number(first)] : [Number(first), Number(last ?? first)];
  });
  return within(read.length, 1, MOST_RANGES) && !read.includes(undefined) ? (read as Rule['nth']) : undefined;
}

/** A map, or `name=value` texts. */
function conditions(value: unknown): Rule['where'] {
  const isMap = typeof value === 'object' && value !== null && !Array.isArray(value);
  const pairs = isMap ? Object.entries(value) : [value].flat().map((item) => textOf(item).split(/=(.*)/s));
  const read = pairs.map(([name, wanted]) => [textOf(name), textOf(wanted)] as const);
  const sound = read.every((pair) => pair.every(({ length }) => within(length, 1, LONGEST_WORD)));
  return sound && within(read.length, 1, MOST_CONDITIONS) ? Object.fromEntries(read) : undefined;
}

const TRUTH = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));
const RATES = { '': 1, 'bit/s': 1, k: 1e3, 'kbit/s': 1e3, m: 1e6, 'mbit/s': 1e6 };

const READERS: { readonly [Key in keyof Rule]-?: Reader<NonNullable<Rule[Key]>> } = {
  action: [(value) => RULE_ACTIONS.find((action) => action === textOf(value).toLowerCase()), 'an action'],
  on: word('a medium, a line or HOST/LAYER'),
  from: word('one host'),
  to: word('one host'),
  protocol: word('one protocol or layer'),
  pdu: word('one type of PDU'),
  where: [conditions, `up to ${MOST_CONDITIONS} fields with their values, such as number=2`],
  nth: [ranges, 'occurrences, counted from 1, such as 3 or 3-5 or 3- or 1,4'],
  every: whole(1, 1e9),
  chance: [(value) => within(quantity(value, { '': 1, '%': 0.01 }), 0, 1), 'a probability, such as 0.05 or 5%'],
  seed: whole(0, 0xffffffff),
  retransmissions: [(value) => TRUTH.get(textOf(value).toLowerCase()), 'true or false'],
  after: duration(DAY, '24h'),
  for: duration(DAY, '24h'),
  by: duration(600_000, '10min'),
  jitter: duration(600_000, '10min'),
  behind: whole(1, 1000),
  field: word("one field's name"),
  bits: whole(1, 32),
  mask: whole(1, 0xffffffff, 'the bits to invert, such as 0x80, in at most four octets'),
  bitRate: [(value) => within(quantity(value, RATES), 1, 1e10), 'bits per second, such as 9600, 64k or 10M'],
};
const KEYS = Object.keys(READERS) as (keyof Rule)[];

/** The keys that only some actions take. */
const OWNERS: Partial<Record<keyof Rule, readonly Rule['action'][]>> = {
  by: ['delay', 'reorder'],
  jitter: ['delay'],
  behind: ['reorder'],
  field: ['corrupt'],
  bits: ['corrupt'],
  mask: ['corrupt'],
  bitRate: ['throttle'],
};

/** What people write for a key, where that is too far from it for a guess. */
const SYNONYMS = new Map(
  Object.entries({
    type: 'pdu',
    layer: 'protocol',
    occurrence: 'nth',
    medium: 'on',
    line: 'on',
    host: 'from',
    delay: 'by',
    rate: 'bitRate',
    duration: 'for',
  }),
);

function checkWhole(rule: Partial<Rule>): asserts rule is Rule {
  const { action } = rule;
  if (!action)
    throw new RuleError(undefined, 'the rule has no "action".', `Give it one of: ${RULE_ACTIONS.join(', ')}.`);
  for (const key of KEYS) {
    const owners = OWNERS[key];
    if (rule[key] === undefined || !owners || owners.includes(action)) continue;
    throw new RuleError(key, `"${key}" means nothing to ${action}.`, `Remove it, or use ${owners.join(' or ')}.`);
  }
  const lacks = (what: string, example: string): RuleError =>
    new RuleError('action', `${action} needs ${what}.`, `Give it one, such as ${example}.`);
  if (action === 'delay' && !rule.by && !rule.jitter) throw lacks('a time, in "by" or "jitter"', '200ms');
  if (action === 'corrupt' && !rule.field) throw lacks('a "field"', 'checksum');
  if (action === 'throttle' && !rule.bitRate) throw lacks('a "bitRate"', '9600');
  if (rule.bits && rule.mask)
    throw new RuleError('mask', '"bits" and "mask" both say what to invert.', 'Keep one of them.');
  if (rule.for === 0)
    throw new RuleError('for', 'the rule would last no time.', 'Give a longer time, or leave out "for".');
}

/** Reads a rule as people write it, without regard to any network. Throws `RuleError`. */
export function parseRule(data: unknown): Rule {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) {
    throw new RuleError(
      undefined,
      'a rule is a map.',
      'For example: { action: drop, protocol: NAME, pdu: TYPE, nth: 3 }',
    );
  }
  const rule: Record<string, unknown> = {};
  for (const [written, value] of Object.entries(data).filter(([, each]) => each !== undefined)) {
    const key = KEYS.find((each) => fold(each) === fold(written));
    if (!key) {
      const action = RULE_ACTIONS.find((each) => each === fold(written));
      const synonym = SYNONYMS.get(fold(written));
      const hasAction = Object.keys(data).some((each) => fold(each) === 'action');
      const remedy = action && !hasAction ? `Write "action: ${action}".` : didYouMean(synonym ?? written, KEYS);
      throw new RuleError(written, `a rule has no key ${quote(written)}.`, remedy);
    }
    if (key in rule) throw new RuleError(written, `"${key}" is given twice.`, 'Keep one of them.');
    const [read, expected] = READERS[key];
    rule[key] = read(value);
    if (rule[key] !== undefined) continue;
    const text = textOf(value);
    if (key === 'action')
      throw new RuleError(written, `there is no action ${quote(text)}.`, didYouMean(text, RULE_ACTIONS));
    throw new RuleError(written, `"${key}" cannot be ${text ? quote(text) : 'that'}.`, `Give ${expected}.`);
  }
  checkWhole(rule);
  return rule;
}
