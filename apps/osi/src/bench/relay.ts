import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { alternate, baselineProgram, inWorkspace, timed, type Benchmark } from '@septet/bench';
import { Failure } from '@septet/command';
import { installation } from '@septet/registry';
import { connect, listen, type TransportStream } from '../rfc1006/index.ts';

const CLIENTS = 100;
const REQUEST_SIZE = 100;
const REQUESTS_A_CLIENT = 100;
const WARM_UP_RUNS = 2;
const CLOSING_LIMIT = 10_000;

/** Runs a program that says where it listens, for as long as some work takes. */
async function behind<T>(
  parameters: string[],
  env: NodeJS.ProcessEnv,
  work: (address: string) => Promise<T>,
): Promise<T> {
  const child = spawn(process.execPath, parameters, { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const complaints = text(child.stderr);
  const closed = once(child, 'close');
  try {
    for await (const line of createInterface({ input: child.stdout })) {
      const [, address] = /^listening on ([\d.:]+)/.exec(line) ?? [];
      if (address) return await work(address);
    }
    throw new Failure(`${parameters.join(' ')} ended before it listened.\n${await complaints}`);
  } finally {
    child.kill('SIGINT');
    child.stdout.resume();
    await closed;
  }
}

function converse(client: TransportStream, count: number): Promise<void> {
  const request = randomBytes(REQUEST_SIZE);
  let answered = 0;
  return new Promise((resolve, reject) => {
    client.on('error', reject).on('close', () => reject(new Failure('A connection ended during the benchmark.')));
    client.on('data', (reply: Uint8Array) => {
      if (!request.equals(reply)) reject(new Failure('A reply differs from its request.'));
      else if (++answered < count) client.write(request);
      else resolve();
    });
    client.write(request);
  });
}

/** Requests a second. Each client sends its next when it has the reply, and connecting is not counted. */
async function requestRate(address: string, count: number, calls: ReadonlySet<TransportStream>): Promise<number> {
  const clients = await Promise.all(Array.from({ length: CLIENTS }, () => connect(address)));
  try {
    return (CLIENTS * count) / (await timed(() => Promise.all(clients.map((client) => converse(client, count)))));
  } finally {
    const ends = [...calls].map((call) => finished(call, { signal: AbortSignal.timeout(CLOSING_LIMIT) }));
    for (const client of clients) client.end();
    await Promise.allSettled(ends);
  }
}

export const relaying: Benchmark = {
  name: 'relay',
  summary: '100 B requests and replies of 100 clients through "septet relay", against a plain TCP proxy in Node.js',
  unit: 'requests/s',
  measure: (settings) =>
    inWorkspace(settings.signal, async ({ environment }) => {
      const calls = new Set<TransportStream>();
      const server = await listen('127.0.0.1:0', (call) => {
        calls.add(call.on('error', () => undefined).on('close', () => calls.delete(call)));
        call.on('data', (request: Uint8Array) => call.write(request));
      });
      const relay = [installation.command, 'relay', '--listen', '0', '--to', `127.0.0.1:${server.port}`];
      const count = Math.ceil(REQUESTS_A_CLIENT * settings.scale);
      return behind(relay, environment, (relayed) =>
        behind([baselineProgram('tcp-proxy'), String(server.port)], environment, async (proxied) => {
          const sides = [() => requestRate(relayed, count, calls), () => requestRate(proxied, count, calls)] as const;
          await alternate({ ...settings, runs: WARM_UP_RUNS }, ...sides);
          return alternate(settings, ...sides);
        }),
      ).finally(() => server.close());
    }),
};
