import { fileNetwork, withNetwork, type Visit } from '@septet/client';
import { ProgressDisplay, UsageError } from '@septet/command';
import { accessOf, Incomplete, parsePlace, startCopies, startCopy, wholeNumber } from '@septet/copy';
import type { AccessOptions, BatchOptions, CopyMode, CopyOptions, CopyReport, FileProtocol } from '@septet/copy';
import type { RunningCopy, TreeReport } from '@septet/copy';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { printJson } from './json.ts';
import { fileProtocolsOf } from './protocols.ts';
import { OutputClosed, takeStandardOutput } from './standard-output.ts';
import { summaryOf } from './summaries.ts';

const STREAM = '-';

type Report = CopyReport | TreeReport;

/** The flags of the file protocols are among them. */
interface Options extends AccessOptions, Readonly<Record<string, unknown>> {
  readonly mode: CopyMode;
  readonly recursive?: boolean;
  readonly deleteSource?: boolean;
  readonly sourcePassword?: string;
  readonly restrict?: boolean;
  readonly maxSize?: string;
  readonly patience: string;
  readonly quiet?: boolean;
  readonly json?: boolean;
}

/** The last of the `places` is the destination. */
export async function copy(registry: Registry, places: readonly string[], options: Options): Promise<void> {
  const protocols = await fileProtocolsOf(registry);
  const request = requestOf(places.slice(0, -1), places.at(-1) ?? '', options, protocols);
  const display = options.quiet || (request.output && process.stdout.isTTY) ? undefined : new ProgressDisplay();
  const reporting: Partial<BatchOptions> = {
    onProgress: (progress) => display?.update(progress),
    onInterruption: (reason) => display?.interrupted(reason),
    onFailure({ message }) {
      display?.stop();
      console.error(printable(message.replaceAll('.\n', '. ')));
    },
  };
  const began = performance.now();
  const work = ({ plan, bus, signal }: Visit): Promise<Report> => {
    const [network, all] = [fileNetwork({ plan, bus }, protocols), { ...request, ...reporting, signal }];
    const isOneFile = request.input || (request.sources.length === 1 && (!request.recursive || request.output));
    const running = isOneFile ? startCopy(network, all) : startCopies(network, all);
    return underJobControl(running, () => bus.flush()).finally(() => display?.stop());
  };
  const print = (report: Report): void => {
    const seconds = Math.round(performance.now() - began) / 1000;
    // Standard output may be the copy itself.
    const say = request.output ? console.error : console.log;
    if (options.json) printJson({ ...report, total: undefined, seconds }, say);
    else if (!options.quiet && !request.output) say(printable(summaryOf(report, seconds)));
  };
  try {
    // The copy has a patience of its own.
    print(await withNetwork(registry, work, { patience: Infinity, tidies: true }));
  } catch (error) {
    if (error instanceof Incomplete) print(error.report);
    if (!(error instanceof OutputClosed) || options.deleteSource) throw error;
  }
}

function requestOf(
  from: readonly string[],
  to: string,
  options: Options,
  protocols: readonly FileProtocol[],
): CopyOptions & BatchOptions {
  const [sources, destination] = [from.map(parsePlace), parsePlace(to)];
  const { mode, recursive, deleteSource, sourcePassword, maxSize } = options;
  const [source = destination] = sources;
  const readsInput = from.includes(STREAM);
  if (destination.host === undefined && sources.some(({ host }) => host === undefined)) {
    throw new UsageError('Both files are local. Write a file on a host as HOST:NAME.');
  }
  if (sources.some(({ host, name }) => name === '' && (host === undefined || !recursive))) {
    throw new UsageError(
      'The source has no name. Write a local path or HOST:NAME, or give -r for all that a host has.',
    );
  }
  if (readsInput && from.length > 1) throw new UsageError('Standard input must be the only source.');
  if (readsInput && deleteSource) throw new UsageError('Standard input cannot be deleted. Leave out --delete-source.');
  if (recursive && mode.endsWith('append')) throw new UsageError('A tree cannot be appended. Choose another --mode.');
  if (options.restrict && !options.user) throw new UsageError('--restrict admits only the creator. Give --user.');
  return {
    ...{ source, sources, mode, recursive, deleteSource, sourcePassword },
    destination: to === '' ? { name: '.' } : destination,
    input: readsInput ? process.stdin : undefined,
    output: to === STREAM ? takeStandardOutput() : undefined,
    ...accessOf(options),
    restricted: options.restrict,
    byProtocol: Object.fromEntries(protocols.map(({ layer, flags }) => [layer, flags?.read(options) ?? {}])),
    maximumSize: maxSize === undefined ? undefined : wholeNumber('--max-size', maxSize, 0, 0xffff_ffff),
    patience: 1000 * wholeNumber('--patience', options.patience, 0, 1_000_000),
  };
}

/** Ctrl-Z suspends the copy, which lets go of its connections and locks, and `fg` restarts it. */
async function underJobControl(running: RunningCopy<Report>, flush: () => Promise<void>): Promise<Report> {
  const restart = (): void => running.restart();
  const suspend = async (): Promise<void> => {
    await running.suspend();
    await flush();
    process.kill(process.pid, 'SIGSTOP');
  };
  process.on('SIGTSTP', suspend).on('SIGCONT', restart);
  return running.done.finally(() => process.off('SIGTSTP', suspend).off('SIGCONT', restart));
}
