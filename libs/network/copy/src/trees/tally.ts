import { CopyError } from '../errors.ts';
import type { Progress } from '../run.ts';

/** What a copy of several files has done. `octets` are those that were sent. */
export interface Totals extends Omit<Progress, 'total'> {
  /** That were sent. */
  readonly files: number;
  /** Files that were not sent, since the destination had them already. */
  readonly unchanged: number;
  readonly directories: number;
  /** The cause for each file or directory that was not copied. */
  readonly failures: readonly string[];
}

export interface TreeReport extends Totals {
  readonly sources: readonly string[];
  /** With the name that it was given, if there is one source. */
  readonly destination: string;
  readonly traceId: string | undefined;
}

/** Some files or directories were not copied. All the others were. */
export class Incomplete extends CopyError {
  override readonly name = 'Incomplete';

  constructor(readonly report: TreeReport) {
    const { length } = report.failures;
    const what = length === 1 ? 'One file or directory was' : `${length} files or directories were`;
    super(`${what} not copied.\nRemove the cause, and run the same command again.`);
  }

  override get summary(): string {
    return `${this.report.failures[0]} ${super.summary}`;
  }
}

/** Adds up the files of one copy, and shows their progress as one. */
export class Tally implements Totals {
  octets = 0;
  resent = 0;
  restarts = 0;
  files = 0;
  unchanged = 0;
  directories = 0;
  readonly failures: string[] = [];
  /** The octets of all the sources, if they are known; and of those that have been dealt with. */
  total: number | undefined;
  passed = 0;

  add({ octets, resent, restarts }: Omit<Progress, 'total'>): void {
    this.files++;
    this.octets += octets;
    this.resent += resent;
    this.restarts += restarts;
  }

  /** The progress of the whole, given that of the current file. */
  with({ octets, total, resent, restarts }: Progress): Progress {
    const sofar = { resent: this.resent + resent, restarts: this.restarts + restarts };
    if (this.total !== undefined) return { ...sofar, octets: this.passed + octets, total: this.total };
    return { ...sofar, octets: this.octets + octets, total: total === undefined ? total : this.octets + total };
  }

  get totals(): Totals {
    const { files, unchanged, directories, octets, resent, restarts, failures } = this;
    return { files, unchanged, directories, octets, resent, restarts, failures };
  }
}
