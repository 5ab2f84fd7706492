import { open } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Bus } from '@septet/bus';
import { interfacesOf, pcapngHeader, pcapngPacket, recordMedia } from '@septet/captures';
import type { CaptureProtocol, MediumInterface, RecordedPacket } from '@septet/captures';
import { findHost, NetworkDirectory, targetFrom, withChosenPlugins, withNetwork } from '@septet/client';
import { causeOf, Failure, UsageError } from '@septet/command';
import type { Registry } from '@septet/registry';
import { didYouMean, type NetworkPlan } from '@septet/topology';

interface CaptureOptions {
  readonly out: string;
  readonly medium?: readonly string[];
  readonly at?: string;
  readonly count?: number;
}

/** Octets that may wait for a slow disk or pipe. Frames beyond that are counted and left out. */
const MOST_UNWRITTEN = 64 * 2 ** 20;
const NETWORK_CHECK_INTERVAL = 500;

const frames = (count: number): string => `${count} ${count === 1 ? 'frame' : 'frames'}`;

function chooseInterfaces(
  plan: NetworkPlan,
  protocols: readonly CaptureProtocol[],
  { medium: names, at }: CaptureOptions,
): MediumInterface[] {
  const all = interfacesOf(plan, protocols);
  const known = all.map(({ name }) => name);
  if (all.length === 0)
    throw new Failure(`The network ${plan.name} has no medium or line, so no frame can be captured.`);
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Failure(`The network ${plan.name} has no medium or line "${unknown}".\n${didYouMean(unknown, known)}`);
  }
  const chosen = all.filter(
    ({ name, stations }) => (!names || names.includes(name)) && (!at || stations.some(({ host }) => host === at)),
  );
  if (chosen.length > 0) return chosen;
  throw new Failure(`Host "${at}" is not attached to ${(names ?? known).join(' or ')}. Choose another host or medium.`);
}

/** Frames hold passwords and users' data, so a new file is for its owner only. */
async function create(path: string): Promise<Writable> {
  return path === '-' ? process.stdout : (await open(path, 'w', 0o600)).createWriteStream();
}

/** Aborts when the network that runs in $SEPTET_DIR has been stopped, or the broker is gone for good. */
function watchNetwork(bus: Bus, end: AbortController): void {
  const directory = NetworkDirectory.from(process.env);
  const local = !targetFrom() && directory.running() !== undefined;
  const timer = setInterval(() => {
    if (!bus.nats.isClosed() && (!local || directory.running())) return;
    console.error('The network has stopped.');
    end.abort();
  }, NETWORK_CHECK_INTERVAL).unref();
  end.signal.addEventListener('abort', () => clearInterval(timer));
}

async function record(
  bus: Bus,
  interfaces: MediumInterface[],
  options: CaptureOptions,
  interrupt: AbortSignal,
): Promise<void> {
  const { out, at, count = Infinity } = options;
  const fail = (error: unknown): never => {
    throw new Failure(`Cannot write ${out}: ${causeOf(error)}.`);
  };
  const file = await create(out).catch(fail);
  const end = new AbortController();
  const ended = new Promise((resolve) => end.signal.addEventListener('abort', resolve));
  interrupt.addEventListener('abort', () => end.abort());
  file.on('error', () => end.abort()).write(pcapngHeader(interfaces));

  let [written, dropped] = [0, 0];
  const write = (packet: RecordedPacket): void => {
    if (written === count) return;
    if (file.writableLength > MOST_UNWRITTEN) return void dropped++;
    file.write(pcapngPacket(packet));
    if (++written === count) end.abort();
  };
  const stop = await recordMedia(bus, interfaces, write, { at });
  watchNetwork(bus, end);
  console.error(`listening on ${interfaces.map(({ name }) => name).join(', ')}; press Ctrl-C to stop`);
  if (!interrupt.aborted) await ended;

  // Frames that the broker has already passed on belong in the file.
  await bus.flush();
  stop();
  if (out !== '-') await finished(file.end()).catch(fail);
  console.error(`Wrote ${frames(written)}${out === '-' ? '' : ` to ${out}`}.`);
  if (dropped > 0)
    throw new Failure(`Writing was too slow, and ${frames(dropped)} could not be kept. Use a faster disk.`);
}

export async function capture(registry: Registry, options: CaptureOptions): Promise<void> {
  if (options.out === '-' && process.stdout.isTTY) {
    throw new UsageError('A capture is not text. Name a file after --out, or pipe it to "wireshark -k -i -".');
  }
  const protocols = await (await withChosenPlugins(registry)).all('captureProtocols');
  await withNetwork(
    registry,
    ({ plan, bus, signal }) => {
      const at = options.at === undefined ? undefined : findHost(plan, options.at).name;
      const chosen = { ...options, at };
      return record(bus, chooseInterfaces(plan, protocols, chosen), chosen, signal);
    },
    { client: 'capture', endsWithNetwork: true, tidies: true },
  );
}
