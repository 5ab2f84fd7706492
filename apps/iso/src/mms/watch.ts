import { setTimeout as sleep } from 'node:timers/promises';
import { about, Failure, Interrupted, unlessAborted } from '@septet/command';
import { DecodeError, printable } from '@septet/core';
import type { ReportPdu } from '@septet/iso/mms';
import type { Registry } from '@septet/registry';
import { withDevice, type Call, type CallOptions } from './call.ts';
import { trying, unlessRefused } from './failures.ts';
import { allNames, checkName, isControlBlock, lookUp, type Found } from './names.ts';
import { noticeOf, printNotice, type Notice } from './notices.ts';
import { failIfUnread, readFound, variablesOf } from './read.ts';
import { Subscription } from './subscription.ts';
import type { Reading } from './values.ts';

interface WatchOptions extends CallOptions {
  readonly count?: number;
  readonly period?: number;
  readonly interval: number;
}

/** Milliseconds between requests whose only purpose is to notice a device that has hung. */
const KEEP_ALIVE = 5000;

class Watch {
  private readonly subscriptions: Subscription[] = [];
  private readonly polled: { found: Found; variables: Omit<Reading, 'result'>[] }[] = [];
  private readonly seen = new Map<string, string>();
  private readonly enough = new AbortController();
  /** Reports wait here until every control block is enabled. */
  private early: ReportPdu[] | undefined = [];
  private printed = 0;
  private blocks: Subscription[] | undefined;

  constructor(
    private readonly call: Call,
    private readonly options: WatchOptions,
  ) {
    call.client.onReport = (pdu) => (this.early ? this.early.push(pdu) : this.take(pdu));
  }

  async run(names: readonly string[]): Promise<void> {
    const { client, signal } = this.call;
    const ended = AbortSignal.any([signal, this.enough.signal]);
    // The program would exit on the spot when `head` has seen enough, and leave the device's settings changed.
    process.stdout.removeAllListeners('error').on('error', (error: NodeJS.ErrnoException) => {
      this.enough.abort(error.code === 'EPIPE' ? undefined : about('write', '-', error));
    });
    try {
      await unlessAborted(
        Promise.race([this.follow(names, ended), client.ended.then((abort) => Promise.reject(abort))]),
        ended,
      );
    } catch (error) {
      // An interruption is the usual way for a watch to end.
      if (error instanceof Interrupted) return;
      if (error instanceof Failure || !this.enough.signal.aborted) throw error;
    } finally {
      this.enough.abort();
      await unlessAborted(Promise.allSettled(this.subscriptions.map((each) => each.disable())), signal, 1000).catch(
        () => undefined,
      );
    }
  }

  private async follow(names: readonly string[], ended: AbortSignal): Promise<never> {
    const { call, options } = this;
    for (const name of names) for (const found of await lookUp(call, name)) await this.add(found);
    if (names.length === 0) await this.addAll();
    const polling = this.polled.map(({ found }) => `${found.name} (polled)`);
    console.error(printable(`Watching ${[...this.subscriptions.map(({ name }) => name), ...polling].join(', ')}.`));
    const early = this.early ?? [];
    this.early = undefined;
    for (const pdu of early) this.take(pdu);
    for (const subscription of this.subscriptions) await subscription.interrogate();
    for (;;) {
      await (this.polled.length > 0 ? this.poll() : unlessRefused(call.client.request('M-IDENTIFY.request', {})));
      await sleep(this.polled.length > 0 ? options.interval * 1000 : KEEP_ALIVE, undefined, { signal: ended });
    }
  }

  private async add(found: Found): Promise<void> {
    const { call } = this;
    if (isControlBlock(found.name)) {
      const subscribe = async (): Promise<void> => this.enable(await Subscription.inspect(call.client, found.name));
      const remedy = (): string => printable(`"septet mms list ${call.address} --reports" shows the control blocks.`);
      return trying(`watch ${found.name}`, subscribe(), remedy);
    }
    if (found.members && (await this.subscribeTo(found.name))) return;
    this.polled.push({ found, variables: await variablesOf(call, found) });
  }

  private async addAll(): Promise<void> {
    const { client, address } = this.call;
    const reported = (await this.controlBlocks()).flatMap(({ list }) => list || []);
    for (const name of new Set(reported.length > 0 ? reported : await allNames(client, 'namedVariableList'))) {
      const members = await unlessRefused(client.membersOf(name));
      if (members) await this.add({ name, members });
    }
    if (this.subscriptions.length + this.polled.length > 0) return;
    throw new Failure(`${address} has no data set to watch.\nName the variables to poll.`);
  }

  private async controlBlocks(): Promise<Subscription[]> {
    if (this.blocks) return this.blocks;
    const { client } = this.call;
    const names = (await allNames(client, 'namedVariable')).filter(isControlBlock);
    const blocks = await Promise.all(names.map((name) => unlessRefused(Subscription.inspect(client, name))));
    return (this.blocks = blocks.filter((block) => block !== undefined));
  }

  /** A buffered one is taken only if the user names it, since it may hold events that another client is to fetch. */
  private async subscribeTo(list: string): Promise<boolean> {
    for (const block of await this.controlBlocks()) {
      if (block.list !== list || !block.isFree || block.name.includes('$BR$')) continue;
      if (await unlessRefused(this.enable(block).then(() => true))) return true;
    }
    return false;
  }

  private async enable(subscription: Subscription): Promise<void> {
    if (this.subscriptions.some(({ name }) => name === subscription.name)) return;
    // It is listed first, so that an interruption meanwhile still undoes what has been written.
    this.subscriptions.push(subscription);
    await subscription.enable(this.call, this.options.period).catch((error: unknown) => {
      this.subscriptions.pop();
      throw error;
    });
  }

  private async poll(): Promise<void> {
    const reads = this.polled.map(({ found, variables }) =>
      trying(`read ${found.name}`, readFound(this.call, found, variables)),
    );
    const readings = (await Promise.all(reads)).flat();
    if (this.seen.size === 0) failIfUnread(this.call, readings);
    const changed = readings.filter(({ name, result }) => this.seen.get(name) !== JSON.stringify(result));
    for (const { name, result } of changed) this.seen.set(name, JSON.stringify(result));
    if (changed.length > 0) this.print({ values: changed.map((reading) => ({ ...reading, reasons: ['poll'] })) });
  }

  private take(pdu: ReportPdu): void {
    try {
      this.print(noticeOf(pdu, this.subscriptions));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      console.error(`A report cannot be read: ${error.message}.`);
    }
  }

  private print(notice: Notice): void {
    if (this.enough.signal.aborted) return;
    printNotice(notice, this.options.json);
    if (++this.printed === this.options.count) this.enough.abort();
  }
}

export function watch(registry: Registry, address: string, names: string[], options: WatchOptions): Promise<void> {
  names.forEach(checkName);
  return withDevice(registry, { verb: 'watch', address, options, tidies: true }, (call) =>
    new Watch(call, options).run(names),
  );
}
