import { clearRules, countOccurrence, declareRules, emptyLedger, enterRule, statusOfRule } from '@septet/core';
import type { Dissector, DissectorSource, Layer, PlacedRule, RuleSet, RuleStatus, Tally } from '@septet/core';
import { serviceId, type NetworkPlan } from '../plan.ts';

interface Simulation {
  readonly sim: { readonly date: number; settle(): void };
  /** By `host/name`; a medium or line by its bare name. */
  readonly nodes: ReadonlyMap<string, { readonly rules: RuleSet }>;
}

/** The fault rules of a network on the virtual clock. It starts with those of the topology. */
export class SimulatedRules {
  private readonly ledger = emptyLedger();
  private readonly tally: Tally = {
    count: (rule, told) => {
      const occurrence = countOccurrence(this.ledger, rule);
      told?.(occurrence);
    },
  };

  constructor(
    private readonly plan: NetworkPlan,
    private readonly layers: readonly Layer[],
    private readonly simulation: Simulation,
  ) {
    declareRules(this.ledger, plan.name, plan.faults ?? [], simulation.sim.date);
    this.arm();
  }

  add(rule: PlacedRule): RuleStatus {
    const { date } = this.simulation.sim;
    const entry = enterRule(this.ledger, rule, 'program', date);
    this.arm();
    return statusOfRule(entry, date);
  }

  list(): RuleStatus[] {
    return this.ledger.entries.map((entry) => statusOfRule(entry, this.simulation.sim.date));
  }

  /** Removes one rule, or all. */
  clear(id?: number): void {
    clearRules(this.ledger, id);
    this.arm();
    this.simulation.sim.settle();
  }

  private arm(): void {
    const { nodes } = this.simulation;
    const dissectorOf = ({ layer: name, config }: DissectorSource): Dissector | undefined => {
      const layer = this.layers.find((each) => each.name === name);
      return layer?.dissectorFor?.(config) ?? layer?.dissector;
    };
    for (const each of this.plan.services) {
      const service = serviceId(each);
      const arming = { service, protocol: each.traits.protocol, tally: this.tally, dissectorOf };
      (nodes.get(service) ?? nodes.get(each.host))?.rules.arm(this.ledger.entries, arming);
    }
  }
}
