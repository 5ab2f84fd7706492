import type { Connection } from '@septet/bus';
import { operate, type ServiceQuery } from '@septet/client';
import { Failure, Input } from '@septet/command';
import { printable } from '@septet/core';
import { characterMask, normalFormat } from '@septet/osi/ipe';
import { adaptorService, type AdaptorPrimitive, type Loop, type TaSettings } from '@septet/primitives/adaptor';
import type { Registry } from '@septet/registry';
import { awaitCall, print } from './terminal.ts';

type Call = Connection<AdaptorPrimitive>;

interface Options {
  readonly rate?: string;
  readonly format?: string;
  readonly loop?: Loop;
  readonly inCall?: boolean;
}

const OUTCOMES = {
  agreed: 'agreed on',
  defaults: 'no agreement in time; using',
  bypassed: 'no parameter exchange; using',
};
const PATTERN_BLOCKS = 16;
const ECHO_LIMIT = 10_000;

function adaptorAt(host: string): ServiceQuery {
  return { layer: 'adaptor', host, unique: true, example: 'terminal-adaptor' };
}

function announce({ outcome, rate, format, loop }: TaSettings): void {
  console.error(
    printable(
      `${OUTCOMES[outcome]} ${rate} bit/s ${format}${loop === 'none' ? '' : `, with the ${loop.toUpperCase()} loop`}`,
    ),
  );
}

/** The result of the exchange that is under way. */
async function settle(call: Call): Promise<TaSettings> {
  let next = await call.next();
  while (next?.name === 'TA-DATA.indication') next = await call.next();
  const explanation = next && 'explanation' in next ? next.explanation : undefined;
  if (!next || !('settings' in next) || !next.settings || explanation) {
    throw new Failure(printable(explanation ?? call.failure ?? 'The call was cleared.'));
  }
  announce(next.settings);
  return next.settings;
}

async function withCall(
  registry: Registry,
  from: string,
  to: string,
  options: Options,
  work: (call: Call, settings: TaSettings) => Promise<void>,
): Promise<void> {
  await operate(registry, { name: 'adaptor', at: adaptorAt(from) }, async ({ connect }) => {
    const { rate, format, loop = 'none', inCall } = options;
    const proposal = {
      rate,
      format: format && normalFormat(format),
      loop: inCall ? 'none' : loop,
      timed: true,
    } as const;
    const call = connect(adaptorService, { name: 'TA-CONNECT.request', calledAddress: to.toLowerCase(), proposal });
    try {
      await work(call, await settle(call));
    } finally {
      call.send({ name: 'TA-DISCONNECT.request', originator: 'user' });
    }
  });
}

/** Pipes both ways until the call ends, or, with `hangUp`, until the input does. */
async function converse(call: Call, hangUp: boolean): Promise<void> {
  const input = new Input();
  const sendInput = (): Promise<void> =>
    input.sendAll(Infinity, async (userData) => call.send({ name: 'TA-DATA.request', userData }) || call.drained());
  const printOutput = async (): Promise<void> => {
    for await (const primitive of call) {
      if (primitive.name === 'TA-DATA.indication') await print(primitive.userData);
      if (primitive.name === 'TA-EXCHANGE.indication' && primitive.settings) announce(primitive.settings);
      if (primitive.name === 'TA-DISCONNECT.indication' && primitive.originator !== 'user') {
        throw new Failure(
          `The call was lost. ${printable(primitive.explanation ?? 'Is the other host running "septet adaptor answer"?')}`,
        );
      }
      if (primitive.name === 'TA-DISCONNECT.indication') input.checkSent();
    }
  };
  const printing = printOutput();
  await Promise.race([printing, sendInput().then(() => (hangUp ? undefined : printing))]).finally(() =>
    process.stdin.destroy(),
  );
}

export function call(registry: Registry, from: string, to: string, options: Options): Promise<void> {
  return withCall(registry, from, to, options, (connection) => converse(connection, true));
}

export async function answer(registry: Registry, host: string): Promise<void> {
  await operate(registry, { at: adaptorAt(host) }, async ({ accessPoint }) => {
    const waiting = await awaitCall(accessPoint(adaptorService));
    console.error('listening');
    const connection = await waiting.call;
    await settle(connection);
    await converse(connection, false);
  });
}

/** Sends every character of the format, several times over, and counts those that come back unchanged. */
async function checkPattern(connection: Call, { format }: TaSettings): Promise<void> {
  const block = Uint8Array.from({ length: 256 }, (_, octet) => octet & characterMask(format));
  const total = PATTERN_BLOCKS * block.length;
  const limit = setTimeout(() => connection.close(), ECHO_LIMIT);
  let returned = 0;
  let intact = 0;
  for (let count = 0; count < PATTERN_BLOCKS; count++) connection.send({ name: 'TA-DATA.request', userData: block });
  for await (const primitive of connection) {
    if (primitive.name !== 'TA-DATA.indication') continue;
    for (const octet of primitive.userData) intact += Number(octet === block[returned++ % block.length]);
    if (returned >= total) break;
  }
  clearTimeout(limit);
  const result = `${intact} of ${total} characters came back intact.`;
  if (intact !== total || returned !== total)
    throw new Failure(`${result}\nSee what the circuit does to data with "septet fault".`);
  console.log(result);
}

export function loop(registry: Registry, from: string, to: string, options: Options): Promise<void> {
  return withCall(registry, from, to, options, async (connection, first) => {
    if (options.inCall) connection.send({ name: 'TA-EXCHANGE.request', loop: options.loop ?? 'b', timed: true });
    const settings = options.inCall ? await settle(connection) : first;
    if (settings.loop === 'none')
      throw new Failure(
        `${printable(to)} set no loop, as no parameters were exchanged. Call an adaptor that has the exchange.`,
      );
    await checkPattern(connection, settings);
  });
}
