import { Interruption, Unreachable } from './errors.ts';
import { FIRST_PATIENCE } from './patience.ts';
import type { RemoteFile } from './protocol.ts';

/** What keeps one host from reaching another. */
export interface Outage {
  /** A sentence that names the line, medium or layer. */
  readonly cause: string;
  readonly remedy: string;
  /** Every way crosses a line that says itself that it is down. One that is only silent may be restarting. */
  readonly isCertain: boolean;
}

export type FindOutage = (from: string, to: string) => Promise<Outage | undefined>;

/** Watches the ways that one operation uses, since a protocol learns of a cut line late, and never learns which it is. */
export class OutageWatch {
  private readonly ways = new Map<string, readonly [from: string, to: string]>();
  private hasAnswer = false;

  constructor(private readonly find: FindOutage | undefined) {}

  add({ entry, owner }: Pick<RemoteFile, 'entry' | 'owner'>): void {
    this.ways.set(`${entry.host} ${owner.host}`, [entry.host, owner.host]);
  }

  /** From now on an outage is something to wait out. */
  noteAnswer(): void {
    this.hasAnswer = true;
  }

  /** Aborts `stop` if no host has answered in the first patience, and none can. Names the outage in a later failure too. */
  async during<T>(stop: AbortController, work: () => Promise<T>): Promise<T> {
    const giveUpIfHopeless = async (): Promise<void> => {
      const outage = this.hasAnswer ? undefined : await this.look();
      if (outage?.isCertain && !this.hasAnswer)
        stop.abort(new Unreachable(`${outage.host} cannot be reached. ${outage.cause}\n${outage.remedy}`));
    };
    const timer = setTimeout(giveUpIfHopeless, FIRST_PATIENCE);
    try {
      return await work();
    } catch (error) {
      if ((error instanceof Unreachable || error instanceof Interruption) && !stop.signal.aborted) {
        const outage = await this.look();
        if (outage) error.message = error.message.replace(/$/m, () => ` ${outage.cause}`);
      }
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async look(): Promise<(Outage & { host: string }) | undefined> {
    for (const [from, host] of this.ways.values()) {
      // A network that cannot be asked leaves the protocol's own verdict standing.
      const outage = await this.find?.(from, host).catch(() => undefined);
      if (outage) return { ...outage, host };
    }
    return undefined;
  }
}
