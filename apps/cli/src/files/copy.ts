import { withNetwork, type Visit } from '@septet/client';
import { formatSize, ProgressDisplay, UsageError } from '@septet/command';
import { accessOf, parsePlace, startCopy, wholeNumber } from '@septet/copy';
import type { AccessOptions, CopyMode, CopyOptions, CopyReport, FileProtocol, RunningCopy } from '@septet/copy';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { fileProtocolsOf } from './protocols.ts';

/** The flags of the file protocols are among them. */
interface Options extends AccessOptions, Readonly<Record<string, unknown>> {
  readonly mode: CopyMode;
  readonly deleteSource?: boolean;
  readonly sourcePassword?: string;
  readonly restrict?: boolean;
  readonly maxSize?: string;
  readonly patience: string;
  readonly quiet?: boolean;
  readonly json?: boolean;
}

export async function copy(registry: Registry, source: string, destination: string, options: Options): Promise<void> {
  const protocols = await fileProtocolsOf(registry);
  const request = requestOf(source, destination, options, protocols);
  const display = options.quiet ? undefined : new ProgressDisplay();
  const began = performance.now();
  const work = ({ plan, bus, signal }: Visit): Promise<CopyReport> => {
    const onProgress: CopyOptions['onProgress'] = (progress) => display?.update(progress);
    const onInterruption = (reason: string): void => display?.interrupted(reason);
    const running = startCopy({ plan, bus, protocols }, { ...request, signal, onProgress, onInterruption });
    return underJobControl(running, () => bus.flush()).finally(() => display?.stop());
  };
  // The copy has a patience of its own.
  const report = await withNetwork(registry, work, { patience: Infinity, tidies: true });
  const seconds = Math.round(performance.now() - began) / 1000;
  const { total: _, ...result } = report;
  if (options.json) console.log(JSON.stringify({ ...result, seconds }));
  else if (!options.quiet) console.log(printable(summaryOf(report, seconds)));
}

function requestOf(from: string, to: string, options: Options, protocols: readonly FileProtocol[]): CopyOptions {
  const [source, destination] = [parsePlace(from), parsePlace(to)];
  if (source.host === undefined && destination.host === undefined) {
    throw new UsageError('Both files are local. Write a file on a host as HOST:NAME.');
  }
  if (source.name === '') throw new UsageError('The source has no name. Write a local path, or HOST:NAME.');
  if (options.restrict && !options.user) throw new UsageError('--restrict admits only the creator. Give --user.');
  const { mode, deleteSource, sourcePassword, maxSize } = options;
  return {
    ...{ source, destination, mode, deleteSource, sourcePassword },
    ...accessOf(options),
    restricted: options.restrict,
    byProtocol: Object.fromEntries(protocols.map(({ layer, flags }) => [layer, flags?.read(options) ?? {}])),
    maximumSize: maxSize === undefined ? undefined : wholeNumber('--max-size', maxSize, 0, 0xffff_ffff),
    patience: 1000 * wholeNumber('--patience', options.patience, 0, 1_000_000),
  };
}

/** Ctrl-Z suspends the copy, which lets go of its connections and locks, and `fg` restarts it. */
async function underJobControl(running: RunningCopy, flush: () => Promise<void>): Promise<CopyReport> {
  const restart = (): void => running.restart();
  const suspend = async (): Promise<void> => {
    await running.suspend();
    await flush();
    process.kill(process.pid, 'SIGSTOP');
  };
  process.on('SIGTSTP', suspend).on('SIGCONT', restart);
  return running.done.finally(() => process.off('SIGTSTP', suspend).off('SIGCONT', restart));
}

function summaryOf({ source, destination, octets, restarts, resent }: CopyReport, seconds: number): string {
  const times = restarts === 1 ? 'once' : `${restarts} times`;
  const resumed = restarts > 0 ? `; resumed ${times}, and sent ${formatSize(resent)} again` : '';
  return `Copied ${source} to ${destination}: ${formatSize(octets)} in ${seconds.toFixed(1)} s${resumed}.`;
}
