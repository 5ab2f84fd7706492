import { setTimeout as delay } from 'node:timers/promises';
import { clearRules, countOccurrence, declareRules, EMPTY, enterRule, RuleSet, statusOfRule } from '@septet/core';
import type { Dissector, DissectorSource, Layer, Ledger, RuleOrder, RuleReport, Tally } from '@septet/core';
import type { ServiceContext } from '../context.ts';
import { StoredLedger } from './stored-ledger.ts';

/** Loads a layer's code, for its dissector. */
export type LayerFinder = (name: string, plugin: string | undefined) => Promise<Layer | undefined>;

/** Occurrences that no PDU waits for are written together, this often. */
const COUNTING_INTERVAL = 250;
const RETRY = 200;
/** No host may have this name. */
const NETWORK = 'septet';

type Question = readonly [rule: number, told: Parameters<Tally['count']>[1]];

/** Keeps one replica's rules in step with the network's ledger, and has their occurrences numbered there. */
export class RuleKeeper implements Tally {
  readonly rules = new RuleSet();
  private readonly stored: StoredLedger;
  private readonly service: string;
  private readonly layers = new Map<string, Layer | undefined>();
  private questions: Question[] = [];
  private counting: Promise<void> = Promise.resolve();
  private writeIsDue = false;
  private timer: NodeJS.Timeout | undefined;
  private following: Promise<void> = Promise.resolve();
  private outline = '[]';
  private known = new Map<number, { description: string; isOurs: boolean }>();

  constructor(
    private readonly context: ServiceContext,
    private readonly own: Layer,
    private readonly findLayer: LayerFinder | undefined,
  ) {
    const { bus, plan, environment } = context;
    this.stored = new StoredLedger(bus, Number(environment.SEPTET_LEASE_COPIES) || undefined);
    this.service = `${plan.host}/${plan.name}`;
    this.layers.set(own.name, own);
    bus.members.add({ onReconnect: () => void this.insist(() => undefined), onClose: () => void this.flush() });
  }

  /** A service that has rules of the topology does no work without them. Any other is not held up if JetStream is away. */
  async start(): Promise<void> {
    const { bus, plan } = this.context;
    const { faults = [] } = plan;
    // The other layers must learn of these rules too, since it is they that mark retransmissions.
    const news = bus.subjects.control(`${NETWORK}.rules`, 'declared');
    bus.listen(news, () => void this.insist(() => undefined));
    const declare = (ledger: Ledger): boolean => {
      const before = JSON.stringify(ledger);
      declareRules(ledger, this.service, faults, Date.now());
      return JSON.stringify(ledger) !== before;
    };
    const tell = (changed: boolean | undefined): void => void (changed && bus.publish(news, EMPTY));
    if (faults.length > 0) tell(await this.insist(declare));
    else await this.update(declare).then(tell, () => void this.insist(declare).then(tell));
  }

  count(rule: number, told?: Question[1]): void {
    this.questions.push([rule, told]);
    if (told) void this.flush();
    else this.timer ??= setTimeout(() => void this.flush(), COUNTING_INTERVAL).unref();
  }

  /** Carries out an operator's order, which may reach every replica, and takes the rules that result. */
  async obey({ add, clear }: RuleOrder): Promise<RuleReport> {
    await this.flush();
    return this.update((ledger) => {
      const earlier = add && ledger.entries.find(({ origin }) => origin === add.token);
      const added = add && (earlier ?? enterRule(ledger, add.rule, add.token, Date.now()));
      for (const id of clear ?? []) clearRules(ledger, id);
      return { added: added?.id, rules: ledger.entries.map((entry) => statusOfRule(entry, Date.now())) };
    });
  }

  private flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.questions.length === 0 || this.writeIsDue) return this.counting;
    // All the PDUs of this turn, and all that come while the broker is being asked, share one write.
    this.writeIsDue = true;
    return (this.counting = this.counting.then(() => this.countWaiting()));
  }

  private async countWaiting(): Promise<void> {
    const questions = this.questions.splice(0);
    this.writeIsDue = false;
    const numbers = await this.insist((ledger) => questions.map(([rule]) => countOccurrence(ledger, rule)));
    for (const [index, [, told]] of questions.entries()) told?.(numbers?.[index]);
  }

  /** Tries for as long as the process has its broker's connection. */
  private async insist<T>(change: (ledger: Ledger) => T): Promise<T | undefined> {
    const { bus, log } = this.context;
    for (let attempt = 1; !bus.nats.isClosed(); attempt++) {
      try {
        return await this.update(change);
      } catch (error) {
        const matters = this.rules.engaged || this.context.plan.faults;
        if (attempt === 3 && matters) log.warn(`The fault rules cannot be reached (${(error as Error).message}).`);
        await delay(RETRY * Math.min(attempt, 10), undefined, { ref: false });
      }
    }
    return undefined;
  }

  private async update<T>(change: (ledger: Ledger) => T): Promise<T> {
    const { ledger, outcome } = await this.stored.update(change);
    await (this.following = this.following.then(() => this.follow(ledger)));
    return outcome;
  }

  private async follow({ entries }: Ledger): Promise<void> {
    const { known, service, context } = this;
    const outline = JSON.stringify(entries.map(({ id, since, taps }) => [id, since, taps]));
    if (outline === this.outline) return;
    this.outline = outline;
    const taps = entries.flatMap((entry) => entry.taps.filter((tap) => tap.service === service));
    for (const source of taps.flatMap(({ paths }) => paths.flat())) await this.load(source);

    this.known = new Map(
      entries.map(({ id, description, taps: all }) => [
        id,
        { description, isOurs: all.some((tap) => tap.service === service) },
      ]),
    );
    for (const [id, { description, isOurs }] of known) {
      if (isOurs && !this.known.has(id)) context.log.info(`Fault rule ${id} is cleared: ${description}.`);
    }
    for (const [id, { description, isOurs }] of this.known) {
      if (isOurs && !known.has(id)) context.log.info(`Fault rule ${id} is set: ${description}.`);
    }
    const dissectorOf = ({ layer: name, config }: DissectorSource): Dissector | undefined => {
      const layer = this.layers.get(name);
      return layer?.dissectorFor?.(config) ?? layer?.dissector;
    };
    this.rules.arm(entries, { service, protocol: this.own.dissector?.protocol, tally: this, dissectorOf });
  }

  /** Plug-ins are code, so a rule cannot bring in one that this service's plan does not name. */
  private async load({ layer, plugin }: DissectorSource): Promise<void> {
    const { plan, log } = this.context;
    if (this.layers.has(layer)) return;
    const allowed = plugin === undefined || plugin === plan.plugin || plan.plugins?.includes(plugin);
    const found = allowed
      ? await this.findLayer?.(layer, plugin).catch((error: unknown) => void log.error(error))
      : undefined;
    this.layers.set(layer, found);
    if (!found) log.warn(`A fault rule needs the layer "${layer}", which cannot be loaded here, so it has no effect.`);
  }
}
