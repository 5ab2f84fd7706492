import { alternate, alternateTrips, latencyOf, RelayChain } from '@septet/bench';
import type { Benchmark, Latency, Measurement, Settings } from '@septet/bench';
import { AccessPoint } from '@septet/bus';
import type { Network } from '@septet/client';
import { Failure } from '@septet/command';
import { vtService } from '@septet/primitives/vt';
import type { Registry } from '@septet/registry';
import { withTemporaryNetwork } from '@septet/supervisor';
import { Terminal } from '@septet/terminals/virtual-terminal-users';

/** Terminal, virtual-terminal, session, transport, clnp, link, medium, the same five back up, and the form. */
const HOPS = 12;
const WARM_UP_KEYS = 3000;
const KEYS_A_RUN = 1000;
/** In all the runs: one connection has only so many deliveries. */
const MOST_KEYS = 50_000;
/** Few enough for a new terminal to trace them all. */
const TYPED_KEYS_A_RUN = 50;
/** Milliseconds between a typist's keys. */
const TYPING_PAUSE = 150;

/** Does some work at a new terminal that shows the form. `stroke` presses a key, and waits until its echo is shown. */
async function atForm<T>(network: Network, work: (stroke: Latency) => Promise<T>): Promise<T> {
  let waiting: { text: string; resolve(): void } | undefined;
  let fail: (error: Error) => void = () => undefined;
  const ended = new Promise<never>((_resolve, reject) => (fail = reject));
  const shown = (text: string): Promise<void> => new Promise((resolve) => (waiting = { text, resolve }));
  const terminal = new Terminal({
    host: 'beta',
    application: 'form',
    size: { columns: 80, rows: 24 },
    echo: true,
    show: (output) => waiting && output.includes(waiting.text) && waiting.resolve(),
    end: ({ message }) => fail(new Failure(message)),
  });
  let strokes = 0;
  const stroke = (): Promise<void> => {
    const [key, echo] = strokes++ % 2 === 0 ? ['x', ' x_'] : ['\b', ' __'];
    terminal.type(key);
    return shown(echo);
  };
  const bus = await network.connect('bench');
  try {
    const connection = AccessPoint.above(bus, 'alpha', 'virtual-terminal', vtService).connect(terminal.opening);
    connection.handle(terminal.attach(connection));
    return await Promise.race([shown('Passenger').then(() => work(latencyOf(stroke))), ended]);
  } finally {
    terminal.disconnect();
    await bus.close();
  }
}

interface Lab {
  readonly network: Network;
  /** At the terminal that the network was warmed up with. */
  readonly stroke: Latency;
  readonly relayed: Latency;
}

/** Measures on the example network and a chain with as many hops, once both are warm. */
function onExample(
  registry: Registry,
  settings: Settings,
  measure: (lab: Lab) => Promise<Measurement>,
): Promise<Measurement> {
  return withTemporaryNetwork(registry, 'virtual-terminal', {}, (network) =>
    RelayChain.with({ broker: network.broker, hops: HOPS }, (chain) =>
      atForm(network, async (stroke) => {
        const relayed = await chain.roundTrip(1);
        await alternateTrips({ ...settings, runs: 1 }, WARM_UP_KEYS * settings.scale, stroke, relayed);
        return measure({ network, stroke, relayed });
      }),
    ),
  );
}

export const keystrokeEcho: Benchmark = {
  name: 'keystroke-echo',
  summary: 'a key to the form of virtual-terminal and its echo back, against bare relays',
  unit: 'ms',
  goal: { atMost: 2 },
  measure: (settings, registry) =>
    onExample(registry, settings, ({ stroke, relayed }) => {
      const keys = Math.min(KEYS_A_RUN * settings.scale, MOST_KEYS / settings.runs);
      return alternateTrips(settings, keys, stroke, relayed);
    }),
};

export const typing: Benchmark = {
  name: 'typing',
  summary: "the same at a new terminal and a typist's pace, where every key is traced and finds the processes asleep",
  unit: 'ms',
  measure: (settings, registry) =>
    onExample(registry, settings, ({ network, relayed }) => {
      const paced = (latency: Latency): Promise<number> => latency(TYPED_KEYS_A_RUN * settings.scale, TYPING_PAUSE);
      return alternate(
        settings,
        () => atForm(network, paced),
        () => paced(relayed),
      );
    }),
};
