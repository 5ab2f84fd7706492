import { printable } from '@septet/core';
import { LIMITS } from './limits.ts';

export interface Problem {
  readonly line: number;
  readonly message: string;
}

/** Something that can never work, in a topology whose other parts may. */
export interface Warning extends Problem {
  readonly file: string;
}

/** As `file:line: warning: cause`, then the remedy. */
export function formatWarning({ file, line, message }: Warning): string {
  return `${printable(file)}:${line}: warning: ${message}`;
}

const messageOf = (cause: string, remedy: string): string => [cause, remedy].filter(Boolean).map(printable).join('\n');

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
  private readonly warned = new Map<string, Warning>();

  constructor(private readonly file: string) {}

  /** `remedy` goes on a line of its own. */
  add(line: number, cause: string, remedy = ''): void {
    const message = messageOf(cause, remedy);
    if (!this.found.some((each) => each.line === line && each.message === message)) this.found.push({ line, message });
    if (this.found.length >= LIMITS.problems) throw this.error();
  }

  fail(line: number, cause: string, remedy?: string): never {
    this.add(line, cause, remedy);
    throw this.error();
  }

  warn(line: number, cause: string, remedy = ''): void {
    const message = messageOf(cause, remedy);
    if (this.warned.size < LIMITS.problems) this.warned.set(`${line} ${message}`, { file: this.file, line, message });
  }

  get warnings(): Warning[] {
    return [...this.warned.values()].sort((one, other) => one.line - other.line);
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
