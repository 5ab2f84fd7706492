import { describeFaults, NO_FAULTS, NO_SERVICE, outageOf, type Faults, type LinkReport } from '@septet/core';
import type { Journal } from './journal.ts';

/** Milliseconds for which a medium's service may be missing: long enough for one replica to follow another. */
const ABSENCE = 1400;
/** The same for a service that was never heard, or a link that was never up: the network may still be starting. */
const STARTING = 60_000;

/** What a replica knows of its lines at one moment. */
export interface LinkView {
  /** If the service is a medium or line, and this replica runs it. */
  readonly faults?: Faults | undefined;
  readonly links?: readonly LinkReport[] | undefined;
  /** The media and lines that it is attached to, and whether a replica of each is alive. */
  readonly media?: ReadonlyMap<string, boolean>;
}

interface Watched {
  /** Nothing, until something has been logged or it has been up. */
  up: boolean | undefined;
  downSince: number | undefined;
}

/** Logs how each view differs from those before it. */
export class LinkLog {
  private faults = NO_FAULTS;
  private readonly failures = new Map<string, number>();
  private readonly watched = new Map<string, Watched>();

  constructor(
    private readonly journal: Pick<Journal, 'write'>,
    /** The service's host, which for a medium or line is its own name. */
    private readonly name: string,
  ) {}

  follow({ faults, links = [], media = new Map() }: LinkView, now: number): void {
    const { journal } = this;
    if (faults) this.followFaults(faults);
    for (const { over, up, reason, failures = 0 } of links) {
      const change = this.changeOf(`link ${over}`, up, now, 0);
      const hasFailed = failures > (this.failures.get(over) ?? failures);
      this.failures.set(over, failures);
      if (change === 'down') journal.write('warn', `The link on ${over} is down${reason ? `: ${reason}` : ''}.`);
      else if (change) journal.write('info', `The link on ${over} is ${change}.`);
      else if (up && hasFailed) journal.write('warn', `The link on ${over} went down, and is up again.`);
    }
    for (const [medium, alive] of media) {
      const change = this.changeOf(`service ${medium}`, alive, now, ABSENCE);
      if (change === 'down') journal.write('warn', `${medium} is down: ${NO_SERVICE}.`);
      else if (change === 'up again') journal.write('info', `The service of ${medium} answers again.`);
    }
  }

  private followFaults(faults: Faults): void {
    const { journal, name, faults: before } = this;
    this.faults = { ...faults };
    const [words, outage] = [describeFaults(faults), outageOf(faults)];
    if (words !== describeFaults(before)) journal.write('info', `The faults of ${name} are now: ${words || 'none'}.`);
    if (outage === outageOf(before)) return;
    if (outage) journal.write('warn', `${name} is down: ${outage}.`);
    else journal.write('info', `${name} is up again.`);
  }

  private changeOf(key: string, up: boolean, now: number, patience: number): 'up' | 'up again' | 'down' | undefined {
    const watched = this.watched.get(key) ?? { up: undefined, downSince: undefined };
    this.watched.set(key, watched);
    const was = watched.up;
    watched.downSince = up ? undefined : (watched.downSince ?? now);
    if (up === was || now - (watched.downSince ?? -Infinity) < (was ? patience : STARTING)) return undefined;
    watched.up = up;
    if (!up) return 'down';
    return was === false ? 'up again' : 'up';
  }
}
