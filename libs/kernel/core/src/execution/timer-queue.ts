export interface Timer {
  /** When it expires; `Infinity` once it has expired or been cancelled. */
  deadline: number;
  /** The deadline under which the heap holds it, which may be earlier. */
  queuedAt: number;
  readonly expire: () => void;
  /** It was cancelled, and the heap has now let go of it. */
  readonly forget: (() => void) | undefined;
}

interface Entry {
  readonly at: number;
  readonly order: number;
  readonly timer: Timer;
}

export function createTimer(expire: () => void, forget?: () => void): Timer {
  return { deadline: Infinity, queuedAt: Infinity, expire, forget };
}

/**
 * Timers in order of expiry, and of starting where deadlines are equal. Protocols restart a timer for every PDU, so
 * moving a deadline later only changes a number; the heap catches up when the old deadline comes round.
 */
export class TimerQueue {
  private heap: Entry[] = [];
  private started = 0;
  private running = 0;

  /** How many timers are running. */
  get size(): number {
    return this.running;
  }

  start(timer: Timer, deadline: number): void {
    this.running += Number(deadline < Infinity) - Number(timer.deadline < Infinity);
    timer.deadline = deadline;
    if (deadline < timer.queuedAt) this.push(timer);
  }

  cancel(timer: Timer): void {
    this.start(timer, Infinity);
    if (this.heap.length > 1024 + 2 * this.running) this.compact();
  }

  /** The earliest deadline, or `Infinity`. */
  next(): number {
    for (let first = this.heap[0]; first; first = this.heap[0]) {
      const { timer, at } = first;
      if (timer.queuedAt === at && timer.deadline === at) return at;
      this.pop();
      if (timer.queuedAt !== at) continue;
      timer.queuedAt = Infinity;
      if (timer.deadline < Infinity) this.push(timer);
      else timer.forget?.();
    }
    return Infinity;
  }

  /** Expires the earliest timer if it is due by `now`, and says whether one was. */
  expireOne(now: number): boolean {
    const timer = this.next() <= now ? this.heap[0]?.timer : undefined;
    if (!timer) return false;
    this.pop();
    this.running--;
    timer.deadline = timer.queuedAt = Infinity;
    timer.expire();
    return true;
  }

  /** Forgets cancelled timers, which would keep their owners alive until their old deadlines. */
  private compact(): void {
    for (const { timer } of this.heap) {
      if (timer.deadline < Infinity || timer.queuedAt === Infinity) continue;
      timer.queuedAt = Infinity;
      timer.forget?.();
    }
    this.heap = this.heap.filter(({ timer, at }) => timer.queuedAt === at).sort((a, b) => (precedes(a, b) ? -1 : 1));
  }

  private push(timer: Timer): void {
    timer.queuedAt = timer.deadline;
    const entry = { at: timer.deadline, order: this.started++, timer };
    let position = this.heap.length;
    while (position > 0) {
      const parent = this.heap[(position - 1) >> 1];
      if (!parent || !precedes(entry, parent)) break;
      this.heap[position] = parent;
      position = (position - 1) >> 1;
    }
    this.heap[position] = entry;
  }

  private pop(): void {
    const last = this.heap.pop();
    if (!last || this.heap.length === 0) return;
    let position = 0;
    for (;;) {
      const left = this.heap[2 * position + 1];
      const right = this.heap[2 * position + 2];
      const child = left && right && precedes(right, left) ? right : left;
      if (!child || !precedes(child, last)) break;
      this.heap[position] = child;
      position = 2 * position + (child === left ? 1 : 2);
    }
    this.heap[position] = last;
  }
}

function precedes(a: Entry, b: Entry): boolean {
  return a.at < b.at || (a.at === b.at && a.order < b.order);
}
