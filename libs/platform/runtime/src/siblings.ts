import { Presence, type Bus } from '@septet/bus';
import type { Beat } from '@septet/primitives/bus';

/** The other replicas of this service, and what this one tells them. */
export class Siblings {
  leaving = false;
  /** The partitions that this replica runs. */
  partitions: readonly number[] = [];
  onChange: (() => void) | undefined;
  private readonly presence: Presence;
  private holders = new Map<number, string>();

  constructor(bus: Bus, place: string) {
    const subject = bus.subjects.presence(place, 'siblings');
    this.presence = new Presence(
      bus,
      { say: subject, hear: subject },
      {
        describe: () => ({ leaving: this.leaving, partitions: this.partitions }),
        onChange: () => {
          this.holders = new Map(
            this.all.flatMap(({ replica, partitions }) => partitions.map((index) => [index, replica])),
          );
          this.onChange?.();
        },
      },
    );
    this.presence.announce({ hello: true });
  }

  get all(): Beat[] {
    return this.presence.others();
  }

  /** The sibling that says it runs this partition. */
  holderOf(partition: number): string | undefined {
    return this.holders.get(partition);
  }

  isDead(replica: string): boolean {
    return this.presence.isDead(replica);
  }

  announce(): void {
    this.presence.announce();
  }
}
