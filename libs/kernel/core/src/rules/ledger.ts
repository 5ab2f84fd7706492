import { CommandError } from '../machine.ts';
import { lastOccurrence, needsNumber, strikes, type PlacedRule, type Rule, type RuleInForce } from './rule.ts';

export const MOST_RULES = 32;

export interface LedgerEntry extends RuleInForce {
  /** Who set it: the topology, or else a token that makes a repeated request harmless. */
  readonly origin: string;
  seen: number;
  struck: number;
}

/** A network's rules, and how many PDUs each has seen. There is one for all services and replicas. It is JSON data. */
export interface Ledger {
  readonly version: 1;
  lastId: number;
  /** The topology's rules as they were last declared, so that one that an operator has cleared does not come back. */
  declared: string;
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

const TOPOLOGY = 'topology';

export function emptyLedger(): Ledger {
  return { version: 1, lastId: 0, declared: '[]', entries: [] };
}

export function enterRule(ledger: Ledger, placed: PlacedRule, origin: string, date: number): LedgerEntry {
  if (ledger.entries.length >= MOST_RULES) {
    throw new CommandError(`A network may have at most ${MOST_RULES} rules. Clear some with "septet fault clear".`);
  }
  const entry = { ...placed, id: ++ledger.lastId, since: date, origin, seen: 0, struck: 0 };
  ledger.entries.push(entry);
  return entry;
}

/** Puts a topology's rules in place of those of the one before, unless they are the same. */
export function declareRules(ledger: Ledger, rules: readonly PlacedRule[], date: number): void {
  const declared = JSON.stringify(rules.map(({ rule }) => rule));
  if (declared !== ledger.declared) {
    ledger.declared = declared;
    const added = ledger.entries.filter(({ origin }) => origin !== TOPOLOGY);
    ledger.entries = [];
    for (const rule of rules) enterRule(ledger, rule, TOPOLOGY, date);
    ledger.entries.push(...added);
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
