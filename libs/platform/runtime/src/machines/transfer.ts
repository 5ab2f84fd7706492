import { randomUUID } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type { Bus } from '@septet/bus';
import { concat, split } from '@septet/core';
import { plainView } from '@septet/primitives';
import type { PartitionSnapshot } from './partition.ts';

/** Raise it when the runtime's own part of a snapshot changes. */
const TRANSFER_VERSION = 1;
const PIECE_LIMIT = 8000;

/** Partitions on their way from one replica to another. */
export interface Transfer {
  readonly from: string;
  readonly partitions: readonly {
    readonly index: number;
    readonly epoch: number;
    readonly snapshot: PartitionSnapshot;
  }[];
}

/** Both replicas must write and read the state alike. */
function formatOf(stateVersion: number): string {
  return `${TRANSFER_VERSION}.${stateVersion}`;
}

/** Carries transfers between siblings, in pieces that the broker accepts. */
export class Courier {
  private readonly arriving = new Map<string, { id: string; pieces: Uint8Array[] }>();

  constructor(
    private readonly bus: Bus,
    private readonly place: string,
    private readonly stateVersion: number,
    /** Throws to refuse. */
    adopt: (transfer: Transfer) => Promise<void>,
  ) {
    bus.subscribe(this.inbox(bus.id), (message) => {
      const header = (name: string): string => message.header(name) ?? '';
      const take = async (): Promise<void> => {
        const format = formatOf(stateVersion);
        if (header('format') !== format) throw new Error(`its state has format ${format}, not ${header('format')}`);
        const whole = this.collect(
          header('from'),
          header('transfer'),
          plainView(message.data),
          header('last') === 'true',
        );
        if (whole) await adopt(deserialize(whole) as Transfer);
      };
      take().then(
        () => message.respond(),
        (error: Error) => message.respond(error.message),
      );
    });
  }

  /** Resolves once the sibling runs the partitions. If it rejects, the sibling may or may not have taken them. */
  async send(to: string, transfer: Transfer): Promise<void> {
    const id = randomUUID();
    const pieces = split(serialize(transfer), this.bus.capacity);
    for (const [position, piece] of pieces.entries()) {
      const last = String(position === pieces.length - 1);
      const headers = { format: formatOf(this.stateVersion), from: this.bus.id, transfer: id, last };
      const reply = await this.bus.nats.request(this.inbox(to), piece, { headers, timeout: PIECE_LIMIT });
      if (reply.data.length > 0) throw new Error(reply.string());
    }
  }

  private collect(from: string, id: string, piece: Uint8Array, last: boolean): Uint8Array | undefined {
    const earlier = this.arriving.get(from);
    const pieces = [...(earlier?.id === id ? earlier.pieces : []), piece];
    if (last) this.arriving.delete(from);
    else this.arriving.set(from, { id, pieces });
    return last ? concat(pieces) : undefined;
  }

  private inbox(replica: string): string {
    return this.bus.subjects.replica(this.place, replica, 'transfer');
  }
}
