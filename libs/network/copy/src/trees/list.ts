import { posix } from 'node:path';
import type { Entry } from '@septet/storage';
import { CopyError } from '../errors.ts';
import { beginOperation } from '../operation.ts';
import { labelOf, type Access, type Network, type Place } from '../places.ts';
import type { TransferOptions } from '../run.ts';
import { Visit } from './visit.ts';

/** The entries of a directory on a host, by name; or, as `ls` does, the entry of anything else. Throws `CopyError`. */
export function listDirectory(
  network: Network,
  place: Required<Place>,
  options: Access & Pick<TransferOptions, 'signal' | 'onInterruption'> = {},
): Promise<Entry[]> {
  const operation = beginOperation(network, { name: 'ls', subject: labelOf(place) }, options);
  const visit = new Visit(operation, options);
  const side = visit.sideOf('source', place, options);
  const list = async (): Promise<Entry[]> => {
    const entry = await side.find(place);
    if (entry?.kind === 'directory') return side.list(place);
    if (entry) return [{ ...entry, name: posix.basename(place.name) }];
    throw new CopyError(`${labelOf(place)}: there is no such file or directory.\nSee "septet ls ${place.host}:".`);
  };
  return operation.run(() => list().finally(() => visit.close()));
}
