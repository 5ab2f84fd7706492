import { DEAF_LIMIT, QUIET_LIMIT } from '../limits.ts';
import type { Link } from './link.ts';

const TICK = QUIET_LIMIT / 2;

export interface SilenceListener {
  /** A ping is unanswered, and nothing else has come either. */
  onQuiet(): void;
  /** Something has come after all. */
  onHeard(): void;
  /** Nothing has come for so long that the link is not worth keeping. */
  onSilent(): void;
}

/**
 * Tells a silent broker from a busy one, which goes on delivering although its answer to a ping is late. It counts ticks
 * and not time, and the socket is read between any two, so a pause of this process is not held against the broker.
 */
export class SilenceWatch {
  private unanswered = 0;
  private ticker: NodeJS.Timeout | undefined;
  private received = 0;
  private quietTicks = 0;

  constructor(
    private readonly link: Pick<Link, 'ping' | 'received'>,
    private readonly listener: SilenceListener,
  ) {}

  get quiet(): boolean {
    return this.quietTicks * TICK >= QUIET_LIMIT;
  }

  async ping(): Promise<void> {
    if (this.unanswered++ === 0) {
      this.received = this.link.received;
      this.ticker = setInterval(() => this.tick(), TICK);
    }
    await this.link.ping();
    if (--this.unanswered === 0) this.stop();
    this.hear();
  }

  stop(): void {
    clearInterval(this.ticker);
  }

  private hear(): void {
    if (this.quiet) this.listener.onHeard();
    this.received = this.link.received;
    this.quietTicks = 0;
  }

  private tick(): void {
    if (this.link.received !== this.received) return this.hear();
    const quietFor = ++this.quietTicks * TICK;
    if (quietFor === QUIET_LIMIT) this.listener.onQuiet();
    if (quietFor === DEAF_LIMIT) this.listener.onSilent();
  }
}
