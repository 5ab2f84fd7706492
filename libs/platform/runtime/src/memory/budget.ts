/** Data that waits in this process for somebody else to take it. */
export interface Backlog {
  /** What it belongs to, the same from one look to the next. */
  readonly owner: object;
  /** An estimate. */
  readonly octets: number;
  /** Any number that changes when some of it is taken. */
  readonly progress: number;
  /** Aborts its connection, and lets go of the data. */
  shed(reason: string): void;
}

/** A service, as the budget of its process sees it. */
export interface Tenant {
  backlogs(): Iterable<Backlog>;
  /** Gives the reason to refuse new connections with, or withdraws it. */
  refuse(reason: string | undefined): void;
  /** As `host/layer`. */
  readonly name: string;
}

export interface Memory {
  now(): number;
  /** Octets of heap and buffers, garbage included. */
  used(): number;
  collect(): void;
}

export const MEBIBYTE = 1024 * 1024;
/** A backlog that has not moved for this long is stalled. */
const STALLED = 2000;
/** Shares of the limit: from where backlogs are watched, down to where they are shed, and from where moving ones are. */
const WATCHED = 1 / 2;
const RELIEVED = 7 / 8;
const DESPERATE = 5 / 4;
/** Collections that the budget asks for take at most this share of the time, unless memory grows fast. */
const COLLECTING = 1 / 10;

interface Watched {
  readonly tenant: Tenant;
  readonly backlog: Backlog;
  /** When it last moved. */
  readonly since: number;
}

/**
 * One limit on the data of a whole process. Back pressure bounds each connection, but not their number, and cannot call
 * back what is on its way; so beyond the limit, the connections that have stalled longest make room for the others.
 * Memory is measured and not added up, because much of it is in libraries, or is kept alive by a view of a small part.
 */
export class Budget {
  readonly tenants = new Set<Tenant>();
  private watched = new Map<object, Watched>();
  /** What the last collection left. */
  private live = 0;
  private restUntil = 0;

  constructor(
    readonly limit: number,
    private readonly memory: Memory,
  ) {}

  /** Enforces the limit, and says whether memory is so near it that the next look should be soon. */
  look(): boolean {
    const { limit, memory } = this;
    const used = memory.used();
    const near = used > WATCHED * limit;
    if (near) this.watch();
    else this.watched.clear();
    if (used <= limit) this.refuse(false);
    else if (memory.now() >= this.restUntil || used > Math.max(DESPERATE * limit, this.live + limit / 4))
      this.relieve();
    return near;
  }

  private watch(): void {
    const [before, now] = [this.watched, this.memory.now()];
    this.watched = new Map();
    for (const tenant of this.tenants) {
      for (const backlog of tenant.backlogs()) {
        const last = before.get(backlog.owner);
        const since = last?.backlog.progress === backlog.progress ? last.since : now;
        this.watched.set(backlog.owner, { tenant, backlog, since });
      }
    }
  }

  private relieve(): void {
    const { limit, memory } = this;
    const start = memory.now();
    memory.collect();
    this.restUntil = start + (memory.now() - start) / COLLECTING;
    let left = (this.live = memory.used());
    if (left <= limit) return this.refuse(false);

    const stuckFirst = [...this.watched.values()].sort(
      (one, other) => one.since - other.since || other.backlog.octets - one.backlog.octets,
    );
    for (const { tenant, backlog, since } of stuckFirst) {
      const stalled = start - since >= STALLED;
      if (left <= (stalled ? RELIEVED : DESPERATE) * limit) break;
      backlog.shed(`${this.shortage(tenant)}, and has ended this connection, whose data was not being taken.`);
      left -= backlog.octets;
    }
    this.refuse(left > limit);
  }

  private refuse(full: boolean): void {
    for (const tenant of this.tenants) {
      tenant.refuse(full ? `${this.shortage(tenant)}, and takes no new connection for now.` : undefined);
    }
  }

  private shortage({ name }: Tenant): string {
    return `${name} is at its memory limit of ${Math.round(this.limit / MEBIBYTE)} MiB (SEPTET_MEMORY_MB)`;
  }
}

/** Whether a connection's failure is one of the budget's, in this process or a neighbour. */
export function isShortage(failure: string): boolean {
  return /^\S+ is at its memory limit /.test(failure);
}
