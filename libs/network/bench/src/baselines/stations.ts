import { fork, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { stockAccess, type BrokerAccess } from '@septet/bus';
import { Failure } from '@septet/command';
import { installation } from '@septet/registry';
import type { Order, Placement } from './orders.ts';

export interface Layout {
  readonly broker: BrokerAccess;
  /** How often a message crosses the broker. */
  readonly hops: number;
  /** `bare` relays use the NATS client directly; `nest` ones are NestJS services on the stock NATS transport. */
  readonly kind?: 'bare' | 'nest';
}

/** Core NATS may drop a message, and then no answer comes. */
const ANSWER_LIMIT = 300_000;

export const baselineProgram = (name: string): string => join(installation.root, 'dist', 'baselines', `${name}.js`);

/** The processes of one chain: a source, relays and a sink, all with the same options for Node.js. */
export class Stations {
  readonly prefix = `bench.${randomBytes(4).toString('hex')}`;
  readonly ready: Promise<unknown>;
  private readonly children: ChildProcess[];
  private readonly exits: Promise<unknown>[];
  private readonly broken = new AbortController();

  constructor({ broker, hops, kind = 'bare' }: Layout, execArgv: readonly string[]) {
    const { auth, ...options } = stockAccess(broker);
    const access = { options, auth, credentials: broker.credentials };
    this.children = Array.from({ length: hops + 1 }, (_, position) => {
      const program = baselineProgram(position % hops === 0 ? 'chain-end' : `${kind}-relay`);
      const child = fork(program, { execArgv: [...execArgv], stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
      child.send({ ...access, prefix: this.prefix, position, hops } satisfies Placement);
      return child;
    });
    this.exits = this.children.map((child) => once(child, 'exit').then(() => this.broken.abort()));
    this.ready = Promise.all(this.children.map((child) => this.answerOf(child)));
  }

  get relays(): number[] {
    return this.children.slice(1, -1).flatMap(({ pid }) => pid ?? []);
  }

  /** Resolves with the source's answer. */
  async run<Answer>(order: Order): Promise<Answer> {
    let answer: unknown;
    for (const end of [this.children.at(-1), this.children[0]] as ChildProcess[]) {
      end.send(order, () => undefined);
      answer = await this.answerOf(end);
    }
    return answer as Answer;
  }

  async stop(): Promise<void> {
    for (const child of this.children) child.kill('SIGKILL');
    await Promise.all(this.exits);
  }

  private async answerOf(child: ChildProcess): Promise<unknown> {
    const signal = AbortSignal.any([this.broken.signal, AbortSignal.timeout(ANSWER_LIMIT)]);
    const [answer] = await once(child, 'message', { signal }).catch(() => {
      throw new Failure(`The baseline has ${this.broken.signal.aborted ? 'stopped' : 'lost a message'}.`);
    });
    return answer;
  }
}
