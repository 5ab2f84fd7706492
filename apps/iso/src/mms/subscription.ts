// One report control block, enabled for as long as a command watches it.
import { bitsOf, flagsIn, MmsRefusal, simple, TRIGGERS, type MmsClient, type Trigger } from '@septet/iso/mms';
import type { Data } from '@septet/primitives/mms';
import type { Call } from './call.ts';
import { unlessRefused } from './failures.ts';
import { variablesOf } from './read.ts';
import type { Reading } from './values.ts';

export class Subscription {
  variables: Omit<Reading, 'result'>[] = [];
  /** What to write back, so that the device is left as it was found. */
  private readonly restoring: [attribute: string, value: Data][] = [];

  private constructor(
    private readonly client: MmsClient,
    readonly name: string,
    private readonly settings: ReadonlyMap<string, Data | undefined>,
  ) {}

  static async inspect(client: MmsClient, name: string): Promise<Subscription> {
    const [{ components }, { items }] = await Promise.all([client.typeOf(name), client.readOne(name)]);
    return new Subscription(client, name, new Map(components.map((part, index) => [part.name, items[index]])));
  }

  /** By which its reports are known. */
  get id(): string {
    return this.get('RptID') || this.name;
  }

  get list(): string {
    return this.get('DatSet').replaceAll('.', '$');
  }

  get isFree(): boolean {
    return this.get('RptEna') !== 'true' && this.get('Resv') !== 'true' && Number(this.get('ResvTms')) === 0;
  }

  /** Throws `MmsRefusal` if it cannot be had. A setting that the device has fixed is left as it is. */
  async enable(call: Call, period: number | undefined): Promise<void> {
    if (this.get('RptEna') === 'true') throw new MmsRefusal('temporarily-unavailable', 'another client has enabled it');
    if (this.list === '') throw new MmsRefusal('', 'it has no data set');
    this.variables = await variablesOf(call, { name: this.list, members: await this.client.membersOf(this.list) });
    const wanted: Trigger[] = ['dchg', 'qchg', 'gi', ...(period === undefined ? [] : ['period' as const])];
    try {
      await this.change('Resv', simple('boolean', true));
      // A device of the second edition may want a buffered one reserved too.
      await unlessRefused(this.change('ResvTms', simple('integer', 5)));
      // A change of triggers empties a buffer, which may hold events that the block's own client has yet to fetch.
      if (this.settings.has('Resv') || period !== undefined || !this.triggers.includes('dchg')) {
        await unlessRefused(
          this.change('TrgOps', simple('bitString', bitsOf(TRIGGERS, [...wanted, ...this.triggers]))),
        );
      }
      if (period !== undefined) await this.change('IntgPd', simple('unsigned', Math.round(period * 1000)));
      await this.change('RptEna', simple('boolean', true));
    } catch (error) {
      if (error instanceof MmsRefusal) await this.disable();
      throw error;
    }
  }

  /** Asks for a report of every value. */
  async interrogate(): Promise<void> {
    await unlessRefused(this.client.write(`${this.name}$GI`, simple('boolean', true)));
  }

  async disable(): Promise<void> {
    const writes = this.restoring.splice(0).reverse();
    for (const [attribute, value] of writes) await unlessRefused(this.client.write(`${this.name}$${attribute}`, value));
  }

  private get triggers(): Trigger[] {
    return flagsIn(TRIGGERS, this.get('TrgOps'));
  }

  private get(attribute: string): string {
    return this.settings.get(attribute)?.value ?? '';
  }

  private async change(attribute: string, value: Data): Promise<void> {
    const before = this.settings.get(attribute);
    if (!before || before.value === value.value) return;
    await this.client.write(`${this.name}$${attribute}`, value);
    this.restoring.push([attribute, before]);
  }
}
