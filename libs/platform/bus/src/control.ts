import { setTimeout as delay } from 'node:timers/promises';
import { CommandError, type Command, type Faults, type LinkReport } from '@septet/core';
import type { Statistics } from '@septet/telemetry';
import { createInbox } from './broker/connection.ts';
import { NO_RESPONDERS } from './broker/message.ts';
import type { Bus } from './bus.ts';
import { BusError } from './errors.ts';

/** What each replica answers to a control call, as JSON. */
export interface ControlReply<T = unknown> {
  /** How many replicas this one knows of, itself included, so that the caller need not wait for more. */
  readonly replicas: number;
  readonly result?: T;
  readonly error?: string;
}

export interface ReplicaStatus {
  readonly replica: string;
  readonly pid: number;
  /** The name of its machine, or of its pod. Release 0.1.0 does not give it, nor `pinned`. */
  readonly machine?: string;
  readonly ready: boolean;
  readonly leaving: boolean;
  /** It runs no partition, and waits to take over. */
  readonly standby: boolean;
  readonly partitions: number;
  /** Those that it holds for users. */
  readonly connections: number;
  /** The connections that it could not hand to a sibling, such as sockets: how many, and the first few in words. */
  readonly pinned?: { readonly count: number; readonly first: readonly string[] };
  /** What would reveal a leak. Memory is in octets, and `cpu` in milliseconds since the start. */
  readonly resources: Readonly<
    Record<'hops' | 'subscriptions' | 'timers' | 'heap' | 'external' | 'rss' | 'cpu', number>
  >;
  readonly statistics: Statistics;
  /** Those in force, from the replica that runs a medium or line. Release 0.1.0 gives neither these nor `links`. */
  readonly faults?: Faults | undefined;
  /** The links that its protocol keeps up. */
  readonly links?: readonly LinkReport[] | undefined;
}

export interface ControlOptions<T> {
  readonly data?: unknown;
  readonly timeout?: number;
  /** Ends the wait as soon as one reply satisfies it. */
  readonly until?: (reply: ControlReply<T>) => boolean;
}

function gather<T>(bus: Bus, subject: string, options: ControlOptions<T>): Promise<ControlReply<T>[]> {
  return new Promise((resolve) => {
    const replies: ControlReply<T>[] = [];
    if (!bus.online) return resolve(replies);
    const finish = (): void => {
      clearTimeout(limit);
      subscription.unsubscribe();
      resolve(replies);
    };
    const limit = setTimeout(finish, options.timeout ?? 3000);
    const reply = createInbox();
    const subscription = bus.listen(reply, (message) => {
      if (message.status === NO_RESPONDERS) return finish();
      const answer = message.json<ControlReply<T>>();
      replies.push(answer);
      if (options.until?.(answer) || replies.every(({ replicas }) => replicas <= replies.length)) finish();
    });
    bus.nats.publish(subject, JSON.stringify(options.data ?? {}), { reply });
  });
}

/** Calls a `@MessagePattern` handler in every replica of a service, and returns the results of those that answer. */
export async function control(
  bus: Bus,
  host: string,
  name: string,
  pattern: 'status',
  options?: ControlOptions<ReplicaStatus>,
): Promise<ReplicaStatus[]>;
export async function control<T>(
  bus: Bus,
  host: string,
  name: string,
  pattern: string,
  options?: ControlOptions<T>,
): Promise<T[]>;
export async function control<T>(
  bus: Bus,
  host: string,
  name: string,
  pattern: string,
  options: ControlOptions<T> = {},
): Promise<T[]> {
  if (!/^[\w-]+\.[\w-]+$/.test(`${host}.${name}`)) throw new BusError(`${host}/${name} is not the name of a service.`);
  const replies = await gather<T>(bus, bus.subjects.control(`${host}.${name}`, pattern), options);
  const refusal = replies.find(({ error }) => error !== undefined);
  if (refusal) throw new CommandError(refusal.error);
  return replies.flatMap(({ result }) => (result === undefined ? [] : [result]));
}

/** How long a command waits for a standby to take over. */
const COMMAND_LIMIT = 8000;

/** Gives an operator's command to the replica that runs an `entity`. Throws `CommandError` if the machine refuses. */
export async function command<T = unknown>(bus: Bus, host: string, name: string, order: Command): Promise<T> {
  const active = (status: ReplicaStatus | undefined): boolean => (status?.partitions ?? 0) > 0;
  const finding = { until: ({ result }: ControlReply<ReplicaStatus>) => active(result), timeout: 1000 };
  const asking = {
    data: order,
    until: ({ result, error }: ControlReply) => (result ?? error) !== undefined,
    timeout: COMMAND_LIMIT,
  };
  // A command may not be safe to repeat, so it is sent only when a replica is there to take it.
  for (const deadline = performance.now() + COMMAND_LIMIT; performance.now() < deadline; await delay(100)) {
    if (!(await control(bus, host, name, 'status', finding)).some(active)) continue;
    const [answer] = await control<{ value: T }>(bus, host, name, 'command', asking);
    if (answer) return answer.value;
  }
  throw new BusError(`${host}/${name} does not answer. See "septet status".`);
}
