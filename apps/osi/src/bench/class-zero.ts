import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { connect as dial, createServer, type AddressInfo, type Socket } from 'node:net';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { connect, listen } from '@septet/apps/osi/src/rfc1006/index.ts';
import { alternate, timed, type Benchmark } from '@septet/bench';
import { Failure } from '@septet/command';
import { TPKT_HEADER_LENGTH } from '@septet/osi/codecs/tpkt';
import { installation } from '@septet/registry';

/** The largest that both sides can negotiate, so that neither has to segment. */
const TPDU_SIZE = 8192;
/** iso-on-tcp has no back pressure, so both senders keep to this many octets ahead of their receiver. */
const AHEAD = 512 * 1024;
const CR_LENGTH = 22;
const DT_OVERHEAD = TPKT_HEADER_LENGTH + 3;

interface Ends {
  readonly sender: Duplex;
  readonly receiver: Duplex;
}

type IsoOnTcp = new (socket: Socket, options: { tpduSize: number }) => Duplex & { connect(): void };

async function ours(): Promise<Ends> {
  let receiver: Duplex | undefined;
  const listening = await listen('127.0.0.1:0', (stream) => (receiver = stream), { tpduSize: TPDU_SIZE });
  const sender = await connect(`127.0.0.1:${listening.port}`, { tpduSize: TPDU_SIZE });
  listening.close();
  return { sender, receiver: receiver as Duplex };
}

/** Its licence keeps it out of our bundle, so it is there in a checkout, or where the user has installed it. */
function loadIsoOnTcp(): IsoOnTcp | undefined {
  try {
    const load = createRequire(join(installation.root, 'package.json'));
    return (load('iso-on-tcp') as { ISOOnTCPClient: IsoOnTcp }).ISOOnTCPClient;
  } catch {
    return undefined;
  }
}

/** iso-on-tcp 0.1 throws if a read ends inside a TPKT header. This keeps such a scrap back until the next read. */
function withWholeHeaders(socket: Socket, size: number): Socket {
  let position = -CR_LENGTH;
  let scrap: Buffer | undefined;
  socket.pipe = (parser) => {
    socket.on('data', (read: Buffer) => {
      const chunk = scrap ? Buffer.concat([scrap, read]) : read;
      position = (position + read.length) % (DT_OVERHEAD + size);
      scrap = position > 0 && position < TPKT_HEADER_LENGTH ? chunk.subarray(-position) : undefined;
      parser.write(scrap ? chunk.subarray(0, -position) : chunk);
    });
    return parser;
  };
  return socket;
}

async function theirs(size: number): Promise<Ends> {
  const Client = loadIsoOnTcp() as IsoOnTcp;
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const sender = new Client(dial((server.address() as AddressInfo).port, '127.0.0.1'), { tpduSize: TPDU_SIZE });
  const [socket] = (await once(server, 'connection')) as [Socket];
  const receiver = new Client(withWholeHeaders(socket, size), { tpduSize: TPDU_SIZE });
  server.close();
  sender.connect();
  await once(sender, 'connect');
  return { sender, receiver };
}

async function tsduRate({ sender, receiver }: Ends, size: number, count: number): Promise<number> {
  const tsdu = randomBytes(size);
  let received = 0;
  receiver.on('data', ({ length }: Uint8Array) => (received += length / size));
  const seconds = await timed(async () => {
    for (let sent = 0; received < count; await nextTurn()) {
      if (receiver.destroyed) throw new Failure('The connection ended during the benchmark.');
      for (; sent < count && (sent - received) * size < AHEAD; sent++) sender.write(tsdu);
    }
  });
  for (const end of [sender, receiver]) end.on('error', () => undefined).destroy();
  return count / seconds;
}

function against(name: string, size: number, count: number): Benchmark {
  return {
    name,
    summary: `TSDUs of ${size} B through the class 0 library over loopback TCP, against iso-on-tcp`,
    unit: 'TSDUs/s',
    goal: { atLeast: 2 },
    lacks: () => (loadIsoOnTcp() ? undefined : 'Its baseline is not installed. Run "npm install iso-on-tcp".'),
    async measure(settings) {
      const rate = (open: (size: number) => Promise<Ends>) => async () =>
        tsduRate(await open(size), size, Math.ceil(count * settings.scale));
      await alternate({ ...settings, runs: 1 }, rate(ours), rate(theirs));
      return alternate(settings, rate(ours), rate(theirs));
    },
  };
}

export const classZeroSmall = against('class0-100', 100, 300_000);
export const classZeroLarge = against('class0-4096', 4096, 100_000);
