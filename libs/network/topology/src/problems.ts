import { printable } from '@septet/core';
import { LIMITS } from './limits.ts';

export interface Problem {
  readonly line: number;
  readonly message: string;
}

/** A topology is wrong. The message has each problem as `file:line: cause`, then the remedy. */
export class TopologyError extends Error {
  override readonly name = 'TopologyError';

  constructor(
    readonly file: string,
    readonly problems: readonly Problem[],
  ) {
    super(problems.map(({ line, message }) => `${printable(file)}:${line}: ${message}`).join('\n'));
  }
}

/** Gathers the problems of one stage, so that a user can mend several at once. */
export class Problems {
  private readonly found: Problem[] = [];

  constructor(private readonly file: string) {}

  /** `remedy` goes on a line of its own. */
  add(line: number, cause: string, remedy = ''): void {
    const message = [cause, remedy].filter(Boolean).map(printable).join('\n');
    if (!this.found.some((each) => each.line === line && each.message === message)) this.found.push({ line, message });
    if (this.found.length >= LIMITS.problems) throw this.error();
  }

  fail(line: number, cause: string, remedy?: string): never {
    this.add(line, cause, remedy);
    throw this.error();
  }

  /** Ends a stage. The next one would only report the consequences of these. */
  throwIfAny(): void {
    if (this.found.length > 0) throw this.error();
  }

  private error(): TopologyError {
    return new TopologyError(
      this.file,
      this.found.toSorted((one, other) => one.line - other.line),
    );
  }
}
