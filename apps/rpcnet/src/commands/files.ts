import { findHost, operate, type Operation } from '@septet/client';
import { Failure } from '@septet/command';
import { printable } from '@septet/core';
import type { Reply, Reservation } from '@septet/primitives/rfa';
import type { Registry } from '@septet/registry';
import { RfaConnection, type RfaUser } from '../copy/connection.ts';
import { refuseSameFile } from '../copy/versions.ts';
import { layerAt, splitPlace } from './places.ts';

interface UserOptions {
  readonly from?: string;
  readonly user?: string;
  readonly password?: string;
}

interface LinkOptions extends UserOptions {
  readonly path?: string;
  readonly link?: string;
  readonly singleChannel?: boolean;
}

interface Linked {
  readonly file: string;
  readonly connection: RfaConnection;
  /** A reply other than "performed" ends the command. */
  insist(request: Parameters<RfaConnection['request']>[0]): Promise<Reply>;
}

const LAST_RECORD = 0xffff;

const reservationOf = (mode: string): Reservation =>
  mode.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()) as Reservation;
const userOf = (operation: Operation, { user, password }: UserOptions): RfaUser => ({
  ...operation,
  entry: operation.provider,
  credentials: { user, password },
});

function withLink(
  registry: Registry,
  name: string,
  place: string,
  options: LinkOptions,
  work: (linked: Linked) => Promise<unknown>,
): Promise<void> {
  const { host, name: file } = splitPlace(place, 'NAME');
  const { path = '', link = 'write-shared-write', singleChannel = false } = options;
  const request = { name: `rfa ${name}`, at: layerAt('rfa-client', options.from), tidies: true };
  return operate(registry, request, async (operation) => {
    const given = { host: findHost(operation.plan, host).name, path, reservation: reservationOf(link), singleChannel };
    const connection = await RfaConnection.link(userOf(operation, options), given, operation.signal);
    const insist: Linked['insist'] = async (primitive) => {
      const reply = await connection.request(primitive);
      if (reply.explanation) throw new Failure(`${place}: ${reply.explanation}.`);
      return reply;
    };
    await work({ file, connection, insist }).finally(() => connection.close());
  });
}

/** A pipe gets the records as they are; a terminal gets no control character from them. */
function print(records: readonly Uint8Array[]): Promise<unknown> {
  const lines = Buffer.concat(records.flatMap((record) => [record, Buffer.from('\n')]));
  const output = process.stdout.isTTY ? lines.toString().replace(/[^\n\t]+/g, printable) : lines;
  return new Promise((resolve) => process.stdout.write(output, resolve));
}

export function read(
  registry: Registry,
  place: string,
  options: LinkOptions & { first: number; count?: number },
): Promise<void> {
  return withLink(registry, 'read', place, options, async ({ file, insist }) => {
    await insist({ name: 'OPEN.request', file, action: 'read' });
    for (let { first, count = Infinity } = options; count > 0;) {
      if (first > LAST_RECORD)
        throw new Failure(`Records are numbered only up to ${LAST_RECORD}. "septet copy" fetches a whole file.`);
      const { records } = await insist({ name: 'READ.request', file, first, count: Math.min(count, LAST_RECORD) });
      if (records.length === 0) return;
      await print(records);
      first += records.length;
      count -= records.length;
    }
  });
}

export function write(
  registry: Registry,
  place: string,
  text: string,
  options: LinkOptions & { record?: number },
): Promise<void> {
  return withLink(registry, 'write', place, options, async ({ file, insist }) => {
    await insist({ name: 'OPEN.request', file, action: 'write' });
    await insist({ name: 'WRITE.request', file, record: options.record ?? 0, data: new TextEncoder().encode(text) });
    await insist({ name: 'CLOSE.request', file });
  });
}

export function erase(registry: Registry, place: string, options: LinkOptions): Promise<void> {
  return withLink(registry, 'erase', place, options, ({ file, insist }) => insist({ name: 'ERASE.request', file }));
}

export function release(registry: Registry, place: string, options: LinkOptions): Promise<void> {
  return withLink(registry, 'release', place, options, ({ file, insist }) => insist({ name: 'RELEASE.request', file }));
}

export function reserve(
  registry: Registry,
  place: string,
  options: LinkOptions & { mode: string; permanent?: boolean },
): Promise<void> {
  const { mode, permanent = false } = options;
  return withLink(registry, 'reserve', place, options, async ({ file, connection, insist }) => {
    await insist({ name: 'RESERVE.request', file, reservation: reservationOf(mode), permanent });
    console.log(
      printable(`Reserved ${place} ${permanent ? 'until it is released' : 'until this command is interrupted'}.`),
    );
    // Nothing more comes but the failure of the link, which ends the reservation too.
    if (!permanent) await connection.next();
  });
}

interface TransferOptions extends UserOptions {
  readonly first?: number;
  readonly count?: number;
  readonly append?: boolean;
  readonly at?: number;
}

export function transfer(registry: Registry, from: string, to: string, options: TransferOptions): Promise<void> {
  const [source, destination] = [splitPlace(from, 'NAME'), splitPlace(to, 'NAME')];
  const { first, count, append, at = 0 } = options;
  const request = { name: 'rfa transfer', at: layerAt('rfa-client', options.from), tidies: true };
  return operate(registry, request, async (operation) => {
    const order = {
      ...{ sourceHost: findHost(operation.plan, source.host).name, sourceFile: source.name, first, count },
      ...{ destinationHost: findHost(operation.plan, destination.host).name, destinationFile: destination.name, at },
      placement: at > 0 ? 'overwrite' : append ? 'append' : 'replace',
    } as const;
    const user = userOf(operation, options);
    // Moving some of a file's records within it is an edit, and no copy of the file.
    if ((first ?? 1) === 1 && count === undefined) await refuseSameFile(user, source, destination, operation.signal);
    const connection = RfaConnection.transfer(user, order, operation.signal);
    const { octets } = await connection.confirmation().finally(() => connection.close());
    console.log(printable(`Transferred ${octets} octets from ${from} to ${to}.`));
  });
}
