import type { Entry } from '@septet/storage';
import { CopyError, Unreachable } from '../errors.ts';
import { labelOf, type Place } from '../places.ts';
import { within } from './names.ts';
import type { Side } from './side.ts';

const MOST_NODES = 1_000_000;
const DEEPEST = 256;

export interface Node {
  readonly entry: Entry;
  /** Of a directory. */
  readonly children?: readonly Node[];
  /** Why it cannot be copied. */
  readonly failure?: CopyError;
}

/** A source as it was before anything was copied, so that a copy never meets its own results. */
export interface Survey {
  readonly top: Node;
  /** Of all its directories. */
  readonly identities: ReadonlySet<string>;
  readonly octets: number;
}

/** Whether it concerns one file or directory, so that the others are still worth trying. */
export function isPassable(error: unknown, signal: AbortSignal): error is CopyError {
  return error instanceof CopyError && !(error instanceof Unreachable) && !signal.aborted;
}

/** Symbolic links are followed, as scp does; but not if the source is to be deleted, which would reach beyond it. */
export async function survey(
  side: Side,
  source: Place,
  { signal, deleteSource }: { signal: AbortSignal; deleteSource?: boolean },
): Promise<Survey> {
  const identities = new Set<string>();
  let [nodes, octets] = [0, 0];

  function problemOf(entry: Entry, above: readonly Entry[]): string | undefined {
    if (entry.kind === 'other') return entry.problem ?? 'it is not an ordinary file';
    if (entry.isLink && deleteSource) return 'it is a symbolic link, which --delete-source does not follow';
    if (entry.isLink && entry.identity && above.some(({ identity }) => identity === entry.identity))
      return 'a symbolic link leads back to a directory above it';
    return above.length > DEEPEST ? `it is more than ${DEEPEST} directories deep` : undefined;
  }

  async function visit(place: Place, entry: Entry, above: readonly Entry[]): Promise<Node> {
    signal.throwIfAborted();
    if (++nodes > MOST_NODES) {
      const most = MOST_NODES.toLocaleString('en');
      throw new CopyError(`${labelOf(source)} has more than ${most} files and directories.\nCopy it in parts.`);
    }
    const problem = problemOf(entry, above);
    if (problem) return { entry, failure: new CopyError(`${labelOf(place)}: ${problem}.`) };
    if (entry.kind === 'file') {
      octets += entry.size ?? 0;
      return { entry };
    }
    if (entry.identity) identities.add(entry.identity);
    const listed = await side.list(place).catch((error: unknown) => {
      if (isPassable(error, signal)) return error;
      throw error;
    });
    if (listed instanceof CopyError) return { entry, failure: listed };
    const [children, line]: [Node[], Entry[]] = [[], [...above, entry]];
    for (const child of listed) children.push(await visit(within(place, child.name), child, line));
    return { entry, children };
  }

  const entry = await side.find(source);
  if (!entry) throw new CopyError(`${labelOf(source)}: there is no such file or directory.\nCheck the name.`);
  const top = await visit(source, entry, []);
  return { top, identities, octets };
}
