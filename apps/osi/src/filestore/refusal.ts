import { explain, failure, type Detail, type ReasonName } from '@septet/osi/file';
import type { Diagnostic } from '@septet/primitives/file';
import { storageError } from '@septet/storage';

/** The DS-0 texts by which a Primary can tell apart refusals that have one reason. */
export const IS_DIRECTORY = 'it is a directory';
export const IS_SOURCE = 'it is the source itself';
export const HAS_CHANGED = 'the file changed meanwhile';
export const DIGEST_DIFFERS = 'the digest differs';

/** The store will not do what was asked. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(readonly diagnostic: Diagnostic) {
    super(explain(diagnostic));
  }
}

export function refuse(reason: ReasonName, detail?: Detail): never {
  throw new Refusal(failure(reason, detail));
}

/**
 * Table 4.3/4 keeps reasons 8 and 9 for a transfer. Neither is recoverable here: a failed sync leaves the data in
 * doubt, and an unfinished file would keep a full disk full.
 */
export function diagnosticOf(error: unknown, inTransfer: boolean): Diagnostic {
  if (error instanceof Refusal) return error.diagnostic;
  const { kind, message } = storageError(error);
  const diagnostics = {
    missing: failure(inTransfer ? 'ioError' : 'noSuchFile'),
    exists: failure('alreadyExists'),
    directory: failure('filestoreRestriction', IS_DIRECTORY),
    outside: failure('insufficientPermission', 'the name leaves the file store'),
    badName: failure('filestoreRestriction', message),
    denied: failure('insufficientPermission', message),
    full: failure(inTransfer ? 'spaceExhausted' : 'insufficientResources', message),
    unreadable: failure('filestoreError', 'its attributes are damaged'),
    io: failure(inTransfer ? 'ioError' : 'filestoreError', message),
  };
  return diagnostics[kind];
}

/** For housekeeping that must not stand in the way of a request, as on a full disk. */
export async function ifPossible(work: Promise<unknown>): Promise<void> {
  await work.catch(storageError);
}
