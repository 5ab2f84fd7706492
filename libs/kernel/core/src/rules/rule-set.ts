import type { Dissector } from '../dissection.ts';
import type { DissectorSource, RuleInForce, Tap } from './rule.ts';

/** Numbers the occurrences of every rule, for all replicas of all services. */
export interface Tally {
  /** Counts one. `told` gets its number, or nothing if the rule has no more to strike. Calls are answered in order. */
  count(rule: number, told?: (occurrence: number | undefined) => void): void;
}

/** A rule at one of its taps. */
export interface ArmedRule extends RuleInForce {
  readonly tap: Tap;
  readonly paths: readonly (readonly Dissector[])[];
}

export interface Arming {
  /** `host/name`. */
  readonly service: string;
  /** The protocol of the service's own PDUs. */
  readonly protocol: string | undefined;
  readonly tally: Tally;
  dissectorOf(source: DissectorSource): Dissector | undefined;
}

/** So many strikes of a rule are notable. */
const NOTABLE = 10;

/** The fault rules that one replica of a service applies. */
export class RuleSet {
  /** Some service of the network has a rule. While none has, this is all that the data path looks at. */
  engaged = false;
  protocol: string | undefined;
  tally: Tally | undefined;
  /** Whoever holds PDUs back, to be told when rules are cleared. */
  readonly holders = new Set<{ reconsider(): void }>();
  private armed: readonly ArmedRule[] = [];
  private readonly spent = new Set<number>();
  private readonly struck = new Map<number, number>();

  /** Takes all the rules of the network, in place of those that it had. */
  arm(rules: readonly RuleInForce[], arming: Arming): void {
    const armedAt = (rule: RuleInForce, tap: Tap): ArmedRule[] => {
      const paths = tap.paths
        .map((path) => path.map((source) => arming.dissectorOf(source)))
        .filter((path): path is Dissector[] => !path.includes(undefined));
      return paths.length > 0 || tap.paths.length === 0 ? [{ ...rule, tap, paths }] : [];
    };
    this.engaged = rules.length > 0;
    this.protocol = arming.protocol;
    this.tally = arming.tally;
    this.armed = rules.flatMap((rule) =>
      rule.taps.flatMap((tap) => (tap.service === arming.service ? armedAt(rule, tap) : [])),
    );
    for (const id of [...this.spent, ...this.struck.keys()].filter((each) => !this.has(each))) {
      this.spent.delete(id);
      this.struck.delete(id);
    }
    for (const holder of [...this.holders]) holder.reconsider();
  }

  has(id: number): boolean {
    return this.armed.some((rule) => rule.id === id);
  }

  at(port: string, direction: Tap['direction']): ArmedRule[] {
    return this.armed.filter(({ tap }) => tap.port === port && tap.direction === direction);
  }

  isSpent(id: number): boolean {
    return this.spent.has(id);
  }

  /** The rule has had its last occurrence, so no PDU need wait for it again. */
  spend(id: number): void {
    this.spent.add(id);
  }

  /** Counts a strike, and says whether it is notable. */
  note(id: number): boolean {
    const count = (this.struck.get(id) ?? 0) + 1;
    this.struck.set(id, count);
    return count <= NOTABLE;
  }
}
