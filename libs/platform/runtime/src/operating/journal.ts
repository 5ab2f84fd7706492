import { RateLimit, type Log } from '@septet/telemetry';

const A_SECOND = 2;
const BURST = 20;
/** Milliseconds after which it says how many entries it has left out. */
const SUMMARY_DELAY = 5000;

/** Logs one kind of event, at a rate that a storm of them cannot raise. */
export class Journal {
  private readonly limit = new RateLimit(A_SECOND, BURST);
  private omitted = 0;

  constructor(
    private readonly log: Log,
    /** The events, in the plural. */
    private readonly subject: string,
  ) {}

  write(level: 'info' | 'warn', message: string): void {
    if (this.limit.admit()) this.log[level](message);
    else if (this.omitted++ === 0) setTimeout(() => this.summarize(), SUMMARY_DELAY).unref();
  }

  private summarize(): void {
    this.log.warn(`Further ${this.subject} that were not logged: ${this.omitted}.`);
    this.omitted = 0;
  }
}
