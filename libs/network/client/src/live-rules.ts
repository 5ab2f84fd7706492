import { randomUUID } from 'node:crypto';
import { BusError, control, type Bus } from '@septet/bus';
import type { PlacedRule, RuleOrder, RuleReport, RuleStatus } from '@septet/core';
import type { NetworkPlan, PlannedService } from '@septet/topology';

const ANSWER_LIMIT = 8000;

/** The fault rules of a running network. A change is in force in every replica that answers when its call resolves. */
export class LiveRules {
  constructor(
    private readonly bus: Bus,
    private readonly plan: NetworkPlan,
  ) {}

  async add(rule: PlacedRule): Promise<RuleStatus> {
    const { added, rules } = await this.order({ add: { rule, token: randomUUID() } });
    await this.tellAll();
    return rules.find(({ id }) => id === added) as RuleStatus;
  }

  /** With `recent`, one service is asked instead of all, and the counts may be a moment old. */
  async list({ recent = false } = {}): Promise<RuleStatus[]> {
    if (!recent) await this.tellAll();
    return (await this.order({})).rules;
  }

  /** Removes one rule, or all, and returns those that it removed. */
  async clear(id?: number): Promise<RuleStatus[]> {
    const doomed = (await this.list()).filter((rule) => id === undefined || rule.id === id);
    if (doomed.length === 0) return [];
    await this.order({ clear: doomed.map((rule) => rule.id) });
    await this.tellAll();
    return doomed;
  }

  private get services(): PlannedService[] {
    return this.plan.services.filter(({ traits }) => traits.scope);
  }

  private ask({ host, name }: PlannedService, data: RuleOrder): Promise<RuleReport[]> {
    return control<RuleReport>(this.bus, host, name, 'rules', { data, timeout: ANSWER_LIMIT });
  }

  /** Any service can change the ledger. */
  private async order(order: RuleOrder): Promise<RuleReport> {
    for (const service of this.services) {
      const [report] = await this.ask(service, order);
      if (report) return report;
    }
    throw new BusError(
      'No service takes fault rules. See "septet status"; a network of an earlier release must be started again.',
    );
  }

  /** Each replica writes the counts that it owes, and reads the rules. One that is away does so when it is back. */
  private async tellAll(): Promise<void> {
    await Promise.all(this.services.map((service) => this.ask(service, {})));
  }
}
