import { CopyError, NOT_A_FILE } from '@septet/copy';
import { explain, REASON } from '@septet/osi/file';
import type { Diagnostic } from '@septet/primitives/file';
import { HAS_CHANGED, IS_DIRECTORY } from '../filestore/index.ts';

const REMEDIES: Record<number, string> = {
  [REASON.spaceExhausted]: 'Make room on that host, or raise --max-size. The former content is intact.',
  [REASON.recordSizeError]: 'Check the record size.',
  [REASON.formattingError]: 'The data does not fit its description, or the types that the two hosts have agreed.',
  [REASON.noSuchFile]: 'Check the name. "septet ls HOST:" lists the files of a host.',
  [REASON.insufficientPermission]: 'Check the name, --user and --password.',
  [REASON.insufficientResources]: 'Make room on that host, and try again.',
  [REASON.fileBusy]: 'Another transfer has it open. Try again when that has ended.',
  [REASON.alreadyExists]: 'Choose another name, or another --mode.',
  [REASON.passwordCollision]: 'To replace a protected file, give its --password.',
  [REASON.waitingRestart]: 'It is the destination of an unfinished transfer. Finish that, or delete the file.',
};

/** The Secondary has refused, with a diagnostic. */
export class Refused extends CopyError {
  override readonly name = 'Refused';

  constructor(
    label: string,
    readonly diagnostic: Diagnostic,
    explanation?: string,
  ) {
    super(`${label}: ${explain(diagnostic)}${explanation ? `: ${explanation}` : ''}.\n${remedyFor(diagnostic)}`);
  }
}

export function isRefusal(error: unknown, ...reasons: number[]): error is Refused {
  return error instanceof Refused && reasons.includes(error.diagnostic.reason);
}

/** Whether it is a refusal with this DS-0. */
export function says(error: unknown, detail: string): boolean {
  return error instanceof Refused && mentions(error.diagnostic, detail);
}

function mentions({ supplements }: Diagnostic, detail: string): boolean {
  return supplements.some(({ text }) => text === detail);
}

function remedyFor(diagnostic: Diagnostic): string {
  if (mentions(diagnostic, IS_DIRECTORY)) return NOT_A_FILE;
  if (mentions(diagnostic, HAS_CHANGED)) return 'Nothing was added to it. Copy again.';
  if (diagnostic.supplements.some(({ text }) => text?.includes('leaves the file store'))) {
    return 'Use a name inside it, without ".." and without a symbolic link that leads out.';
  }
  return REMEDIES[diagnostic.reason] ?? 'The diagnostics are listed in docs/protocols/file.md.';
}
