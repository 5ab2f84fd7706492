import { createReadStream } from 'node:fs';
import { operate, runOperation, type Operation, type ServiceQuery } from '@septet/client';
import { decodeText, TextError } from '@septet/codecs/text';
import { Failure } from '@septet/command';
import { equalOctets, printable } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import type { Registry } from '@septet/registry';
import { withTemporaryNetwork } from '@septet/supervisor';
import { LARGEST_DOCUMENT, receiveDocument, sendDocument } from './document.ts';
import { awaitCall, print } from './terminal.ts';

interface Options {
  readonly extension?: string;
}

const LETTER =
  'Dear colleague,\n\nThis letter reached you by Teletex, over three kinds of network.\n\nYours faithfully\n';

const DEMO_CALLS = [
  { from: 'paris', to: 'lyon', network: 'packet-switched network (X.25, LAPB)' },
  { from: 'bonn', to: 'berlin', network: 'circuit-switched network (T.70 network layer, X.75, X.21)' },
  { from: 'oslo', to: 'bergen', network: 'telephone network (X.25, X.75)' },
  { from: 'lyon', to: 'bonn', network: 'packet-switched and circuit-switched networks, through the relay iwu' },
];

/** A text file as it is sent: UTF-8, with line feeds. */
async function readDocument(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  const name = printable(file);
  let length = 0;
  try {
    for await (const chunk of (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      length += chunk.length;
      if (length > LARGEST_DOCUMENT) throw new Failure(`${name} is larger than 16 MiB. Send it in parts.`);
      chunks.push(chunk);
    }
    return Buffer.from(decodeText(Buffer.concat(chunks)).replace(/\r\n?/g, '\n'));
  } catch (error) {
    if (error instanceof TextError) throw new Failure(`${name}:${error.line}: ${error.message}`);
    if (error instanceof Failure) throw error;
    throw new Failure(
      `${name} cannot be read (${(error as NodeJS.ErrnoException).code}). Check its name and permissions.`,
    );
  }
}

/** An ECMA-72 entity will do as well as a T.70 one. */
function terminalAt(host: string): ServiceQuery {
  return { layer: ['t70', 'transport'], host, unique: true, example: 'teletex' };
}

export async function send(
  registry: Registry,
  file: string,
  from: string,
  to: string,
  { extension }: Options,
): Promise<void> {
  const text = await readDocument(file);
  await operate(registry, { name: 'teletex', at: terminalAt(from) }, (operation) =>
    sendDocument(operation, { host: to.toLowerCase(), extension }, text),
  );
  console.log(`${printable(to)} confirmed ${text.length} octets.`);
}

export async function receive(registry: Registry, host: string, { extension }: Options): Promise<void> {
  await operate(registry, { at: terminalAt(host) }, async ({ accessPoint }) => {
    const { call } = await awaitCall(accessPoint(transportService), extension);
    console.error('listening');
    await receiveDocument(await call, async (text, from) => {
      console.error(`document from ${printable(from)}`);
      await print(text);
    });
  });
}

export async function demo(registry: Registry, file: string | undefined): Promise<void> {
  const text = file === undefined ? Buffer.from(LETTER) : await readDocument(file);
  await withTemporaryNetwork(registry, 'teletex', { packed: true }, async (network, signal) => {
    let arrived: Uint8Array = text;
    for (const { from, to, network: kind } of DEMO_CALLS) {
      const transmit = (operation: Operation): Promise<void> => sendDocument(operation, { host: to }, text);
      await runOperation(registry, { network, signal, at: terminalAt(to) }, async ({ accessPoint }) => {
        const { call } = await awaitCall(accessPoint(transportService));
        await Promise.all([
          runOperation(registry, { network, signal, name: 'teletex', at: terminalAt(from) }, transmit),
          call.then((connection) => receiveDocument(connection, async (copy) => void (arrived = copy))),
        ]);
      });
      if (!equalOctets(arrived, text)) throw new Failure(`The document that reached ${to} differs from the one sent.`);
      console.error(`${from} to ${to}: ${text.length} octets arrived intact over the ${kind}`);
    }
    await print(arrived);
  });
}
