import { seededRandom } from '../random.ts';

export const RULE_ACTIONS = ['drop', 'duplicate', 'delay', 'reorder', 'corrupt', 'cut', 'throttle'] as const;

/** A fault that is aimed at chosen PDUs. It is JSON data, and its times are in milliseconds. */
export interface Rule {
  readonly action: (typeof RULE_ACTIONS)[number];
  /** A medium or line, or `host/layer`. Without it, the rule acts in the layers that speak its protocol. */
  readonly on?: string;
  readonly from?: string;
  readonly to?: string;
  /** As its dissector names it. Without it, the rule is for whatever passes. */
  readonly protocol?: string;
  readonly pdu?: string;
  /** The values that fields must have, as the dissector shows them. */
  readonly where?: Readonly<Record<string, string>>;
  /** The occurrences that it strikes, counted from 1. A range without a last one has no end. */
  readonly nth?: readonly (readonly [first: number, last?: number])[];
  readonly every?: number;
  readonly chance?: number;
  readonly seed?: number;
  /** Whether a retransmission is an occurrence. By default it is, unless the rule has `nth` or `every`. */
  readonly retransmissions?: boolean;
  /** It is in force from this long after it was set, and for this long. */
  readonly after?: number;
  readonly for?: number;
  /** For `delay`, the time; for `reorder`, the longest wait for others. */
  readonly by?: number;
  readonly jitter?: number;
  /** For `reorder`: how many PDUs overtake it. */
  readonly behind?: number;
  /** For `corrupt`: the field, and how many of its bits are inverted, or which. */
  readonly field?: string;
  readonly bits?: number;
  readonly mask?: number;
  readonly bitRate?: number;
}

/** Where a service finds the dissector of one protocol. */
export interface DissectorSource {
  readonly layer: string;
  readonly plugin?: string;
  /** Only for a layer whose PDUs cannot be read without it. */
  readonly config?: unknown;
}

/** A place in one service at which a rule watches primitives. */
export interface Tap {
  /** `host/name`. */
  readonly service: string;
  readonly port: string;
  readonly direction: 'sent' | 'received';
  /** Nothing overtakes here, as on a line, so a late PDU holds up those behind it. */
  readonly ordered: boolean;
  /** Each way from the protocol that crosses the port up to the rule's own. A rule for whatever passes has none. */
  readonly paths: readonly (readonly DissectorSource[])[];
}

/** A rule that has been checked against a network. */
export interface PlacedRule {
  readonly rule: Rule;
  readonly description: string;
  readonly taps: readonly Tap[];
  /** For a rule of a topology: its place in the list, from 1, which becomes its number. */
  readonly position?: number;
}

export interface RuleInForce extends PlacedRule {
  /** Never used twice while a network runs. */
  readonly id: number;
  /** When it was set, in milliseconds since 1970. */
  readonly since: number;
}

/** What a rule has done to one PDU. */
export interface Strike {
  readonly rule: number;
  readonly action: Rule['action'];
  /** Such as `dropped by rule 1: DATA 2 (the 3rd)`. It holds no user data, and what precedes the colon can stand alone. */
  readonly text: string;
  readonly lost: boolean;
  /** It is one of the rule's first here. A rule that strikes every frame would otherwise flood a log. */
  readonly notable: boolean;
}

export const isCounted = ({ nth, every }: Rule): boolean => nth !== undefined || every !== undefined;

/** Whether a PDU's fate depends on which occurrence it is. */
export const needsNumber = (rule: Rule): boolean =>
  isCounted(rule) || rule.chance !== undefined || rule.jitter !== undefined;

export function lastOccurrence({ nth }: Rule): number {
  return nth ? Math.max(...nth.map(([, last]) => last ?? Infinity)) : Infinity;
}

/** Two draws that depend only on the seed and the occurrence, and so are the same in every replica and every run. */
export function drawsFor({ seed = 1 }: Rule, occurrence: number): { chance: number; jitter: number } {
  const random = seededRandom(seededRandom(seed)() * 2 ** 32 + Math.imul(occurrence, 0x3c6ef372));
  return { chance: random(), jitter: random() };
}

export function strikes(rule: Rule, occurrence: number): boolean {
  const { nth, every = 1, chance } = rule;
  if (nth && !nth.some(([first, last]) => occurrence >= first && occurrence <= (last ?? Infinity))) return false;
  return occurrence % every === 0 && (chance === undefined || drawsFor(rule, occurrence).chance < chance);
}

export function ordinal(number: number): string {
  const teen = Math.floor(number / 10) % 10 === 1;
  return `${number}${(!teen && ['th', 'st', 'nd', 'rd'][number % 10]) || 'th'}`;
}
