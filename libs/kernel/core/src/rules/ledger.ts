import { CommandError } from '../machine.ts';
import { lastOccurrence, needsNumber, strikes, type PlacedRule, type Rule, type RuleInForce } from './rule.ts';

export const MOST_RULES = 32;

export interface LedgerEntry extends RuleInForce {
  /** Its key in `declared`, or else a token that makes a repeated request harmless. */
  readonly origin: string;
  seen: number;
  struck: number;
}

/** A network's rules, and how many PDUs each has seen. There is one for all services and replicas. It is JSON data. */
export interface Ledger {
  readonly version: 1;
  lastId: number;
  /** Numbers below `lastId` that are kept for rules of the topology whose services have yet to start. */
  reserved: number[];
  /** The services that have each rule of the topology. One that an operator has cleared stays here, and so stays away. */
  readonly declared: Record<string, string[]>;
  entries: LedgerEntry[];
}

/** A rule as `septet fault list` shows it. */
export interface RuleStatus {
  readonly id: number;
  readonly description: string;
  readonly rule: Rule;
  readonly state: 'waiting' | 'active' | 'spent';
  readonly seen: number;
  readonly struck: number;
}

/** The control call `rules`. With neither part, a replica only reads the ledger again. */
export interface RuleOrder {
  readonly add?: { readonly rule: PlacedRule; readonly token: string };
  readonly clear?: readonly number[];
}

export interface RuleReport {
  readonly added?: number | undefined;
  readonly rules: RuleStatus[];
}

export function emptyLedger(): Ledger {
  return { version: 1, lastId: 0, reserved: [], declared: {}, entries: [] };
}

function enter(ledger: Ledger, placed: PlacedRule, origin: string, date: number): LedgerEntry {
  const { rule, description, taps, position = 0 } = placed;
  while (ledger.lastId + 1 < position) ledger.reserved.push(++ledger.lastId);
  const id = ledger.reserved.includes(position) ? position : ++ledger.lastId;
  const entry = { rule, description, taps, id, since: date, origin, seen: 0, struck: 0 };
  ledger.reserved = ledger.reserved.filter((each) => each !== id);
  ledger.entries = [...ledger.entries, entry].sort((one, other) => one.id - other.id);
  return entry;
}

export function enterRule(ledger: Ledger, placed: PlacedRule, origin: string, date: number): LedgerEntry {
  if (ledger.entries.length < MOST_RULES) return enter(ledger, placed, origin, date);
  throw new CommandError(`A network may have at most ${MOST_RULES} rules. Clear some with "septet fault clear".`);
}

/** A service starts, with the rules of the topology that act in it. A rule goes when no service has it any more. */
export function declareRules(ledger: Ledger, service: string, rules: readonly PlacedRule[], date: number): void {
  const texts = rules.map(({ rule }) => JSON.stringify(rule));
  const keys = texts.map((text, index) => text + texts.slice(0, index).filter((each) => each === text).length);
  for (const [key, services] of Object.entries(ledger.declared)) {
    if (keys.includes(key) || !services.includes(service)) continue;
    services.splice(services.indexOf(service), 1);
    if (services.length > 0) continue;
    Reflect.deleteProperty(ledger.declared, key);
    ledger.entries = ledger.entries.filter(({ origin }) => origin !== key);
  }
  for (const [index, placed] of rules.entries()) {
    const key = keys[index] as string;
    if (!ledger.declared[key]) enter(ledger, placed, key, date);
    ledger.declared[key] = [...new Set([...(ledger.declared[key] ?? []), service])];
    ledger.entries = ledger.entries.map((entry) => (entry.origin === key ? { ...entry, taps: placed.taps } : entry));
  }
}

/** Removes one rule, or all. */
export function clearRules(ledger: Ledger, id?: number): void {
  ledger.entries = ledger.entries.filter((entry) => id !== undefined && entry.id !== id);
}

/** Counts one more occurrence, and returns its number; or nothing, if the rule is gone or has no more to strike. */
export function countOccurrence(ledger: Ledger, id: number): number | undefined {
  const entry = ledger.entries.find((each) => each.id === id);
  if (!entry || entry.seen >= lastOccurrence(entry.rule)) return undefined;
  entry.seen++;
  if (!needsNumber(entry.rule) || strikes(entry.rule, entry.seen)) entry.struck++;
  return entry.seen;
}

/** Whether a rule's time has come, or has passed. */
export function phaseOf({ rule, since }: RuleInForce, date: number): RuleStatus['state'] {
  const { after, for: duration = Infinity } = rule;
  if (after !== undefined && date < since + after) return 'waiting';
  return date < since + (after ?? 0) + duration ? 'active' : 'spent';
}

export function statusOfRule(entry: LedgerEntry, date: number): RuleStatus {
  const { id, description, rule, seen, struck } = entry;
  return { id, description, rule, state: seen >= lastOccurrence(rule) ? 'spent' : phaseOf(entry, date), seen, struck };
}
