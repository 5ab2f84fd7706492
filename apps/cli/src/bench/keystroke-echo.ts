import { AccessPoint, type Bus } from '@septet/bus';
import { vtService } from '@septet/primitives/vt';
import { Terminal } from '@septet/terminals/virtual-terminal-users';
import { Failure } from '../errors.ts';
import { withTemporaryNetwork } from '../network/index.ts';
import { RelayChain } from './baselines/chain.ts';
import { alternate, median, timed, type Benchmark } from './benchmark.ts';

/** Terminal, virtual-terminal, session, transport, clnp, link, medium, the same five back up, and the form. */
const HOPS = 12;

/** The median time from a key to the output that shows it, on a connection of its own to the form. */
async function echoTime(bus: Bus, count: number): Promise<number> {
  let waiting: { text: string; resolve(): void; reject(error: Error): void } | undefined;
  const shown = (text: string): Promise<void> =>
    new Promise((resolve, reject) => (waiting = { text, resolve, reject }));
  const terminal = new Terminal({
    host: 'beta',
    application: 'form',
    size: { columns: 80, rows: 24 },
    echo: true,
    show: (output) => waiting && output.includes(waiting.text) && waiting.resolve(),
    end: ({ message }) => waiting?.reject(new Failure(message)),
  });
  const connection = AccessPoint.above(bus, 'alpha', 'virtual-terminal', vtService).connect(terminal.opening);
  connection.handle(terminal.attach(connection));
  await shown('Passenger');
  const times = [];
  for (let stroke = 0; stroke < count; stroke++) {
    const [key, echo] = stroke % 2 === 0 ? ['x', ' x_'] : ['\b', ' __'];
    times.push(1000 * (await timed(() => (terminal.type(key), shown(echo)))));
  }
  terminal.disconnect();
  return median(times);
}

export const keystrokeEcho: Benchmark = {
  name: 'keystroke-echo',
  summary: 'a key to the form of virtual-terminal and its echo back, against bare relays',
  unit: 'ms',
  goal: { atMost: 2 },
  measure: (settings) =>
    withTemporaryNetwork('virtual-terminal', {}, (network) =>
      RelayChain.with({ broker: network.broker, hops: HOPS }, async (chain) => {
        const bus = await network.connect('bench');
        const strokes = Math.ceil(1000 * settings.scale);
        const value = (): Promise<number> => echoTime(bus, strokes);
        const baseline = (): Promise<number> => chain.roundTrip(1, strokes);
        try {
          await alternate({ ...settings, runs: 3 }, value, baseline);
          return await alternate(settings, value, baseline);
        } finally {
          await bus.close();
        }
      }),
    ),
};
