import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { layerNamed } from '@septet/catalogue';
import { payloadOf, printable, split, type Primitive, type Service } from '@septet/core';
import { serviceNamed, type Values } from '@septet/primitives';
import type { Target } from '@septet/primitives/gateway';
import { Failure, UsageError } from '../errors.ts';
import { findHost, findService, openNetwork, type Network } from '../network/index.ts';
import { GatewayStream } from './client.ts';
import { Conversation } from './conversation.ts';
import { formatPrimitive, parsePrimitive } from './json-lines.ts';

interface Options {
  readonly selector?: string;
  readonly keepOpen?: boolean;
  readonly close?: boolean;
  readonly json?: boolean;
}

/** Input is cut into datagrams that fit any LAN's frame. */
const DATAGRAM_SIZE = 1024;
/** ECMA-72's reason for a release that the remote user asked for. */
const NORMAL_DISCONNECT = 128;

async function locate(id: string): Promise<{ network: Network; target: Target; service: Service }> {
  const network = await openNetwork();
  const { host, name, ports } = findService(network.plan, id);
  const service = serviceNamed(ports.find((port) => port.name === 'upper')?.service ?? '');
  if (!service) throw new Failure(`${host}/${name} offers no service to a user. Choose a layer below it.`);
  return { network, target: { host, layer: name }, service };
}

/** A peer's control sequences must not reach a terminal; a pipe or a file gets the exact octets. */
async function output(octets: Uint8Array): Promise<void> {
  const safe = (): string =>
    Buffer.from(octets)
      .toString()
      .replace(/[^\n\t]+/g, printable);
  if (!process.stdout.write(process.stdout.isTTY ? safe() : octets)) await once(process.stdout, 'drain');
}

function explain(primitive: Primitive): string {
  const { explanation, reason } = primitive as unknown as Values;
  return String(explanation ?? `${primitive.name}${reason ? `, reason ${String(reason)}` : ''}`);
}

/** The peer's user ended it, rather than a provider that failed. */
function isOrderly(service: Service, primitive: Primitive): boolean {
  const { reason, originator } = primitive as unknown as Values;
  if (service.primitives[primitive.name]?.role !== 'abort') return true;
  return service.name === 'transport' ? reason === NORMAL_DISCONNECT : originator === 'user';
}

async function withStream(stream: GatewayStream, work: (stream: GatewayStream) => Promise<void>): Promise<void> {
  try {
    await work(stream);
  } finally {
    stream.close();
    process.stdin.destroy();
  }
}

async function exchangeJson(stream: GatewayStream, service: Service): Promise<void> {
  const sendLines = async (): Promise<void> => {
    let number = 0;
    for await (const line of createInterface({ input: process.stdin })) {
      number++;
      if (line.trim()) await stream.send(parsePrimitive(service, line.trim(), number));
    }
    stream.finish();
  };
  const print = async (): Promise<void> => {
    for await (const event of stream.receive()) {
      if (event === 'attached') console.error('attached');
      else await output(Buffer.from(`${formatPrimitive(event)}\n`));
    }
  };
  const printing = print();
  await Promise.race([printing, sendLines().then(() => printing)]);
}

/** A confirm that refuses says so by its result, or by giving an explanation. */
function refuses(primitive: Primitive): boolean {
  const { result, explanation } = primitive as unknown as Values;
  return primitive.name.endsWith('.confirm') && (result === 'reject' || explanation !== undefined);
}

/** Pipes both ways. A caller gives its `opening`; `releases` says whether the end of input ends the connection. */
async function converse(
  stream: GatewayStream,
  service: Service,
  opening: Primitive | undefined,
  releases: boolean,
): Promise<void> {
  const conversation = new Conversation(service);
  const datagrams = service.mode === 'datagram';
  let established = false;
  const sendInput = async (address?: Primitive): Promise<void> => {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      for (const unit of split(chunk, datagrams ? DATAGRAM_SIZE : chunk.length))
        await stream.send(conversation.data(unit, address));
    }
    if (releases && !datagrams) await stream.send(conversation.release());
    if (releases) stream.finish();
  };
  const establish = (address?: Primitive): void => {
    established = true;
    // Standard input is destroyed when the connection ends, which is no failure of its own.
    sendInput(address).catch(() => undefined);
  };

  if (opening && datagrams) establish(opening);
  else if (opening) await stream.send(opening);
  for await (const event of stream.receive()) {
    if (event === 'attached') {
      if (!opening) console.error('listening');
      continue;
    }
    const role = service.primitives[event.name]?.role;
    if (refuses(event) || (role === 'abort' && !established))
      throw new Failure(`The peer did not agree: ${explain(event)}`);
    if (!isOrderly(service, event)) throw new Failure(`The connection was lost: ${explain(event)}`);
    const answer = conversation.answer(event);
    if (answer) await stream.send(answer);
    if (role === 'data' && event.name.includes('DATA.')) await output(payloadOf(service, event) ?? new Uint8Array());
    if (role === 'open') console.error(printable(`connection from ${conversation.callerOf(event)}`));
    if (!established && !datagrams) establish();
  }
}

function defaultPeer({ plan }: Network, host: string): string {
  const [peer, another] = plan.hosts.filter(({ name }) => name !== host);
  if (!peer || another)
    throw new UsageError(`Name the host to call: ${plan.hosts.map(({ name }) => name).join(', ')}.`);
  return peer.name;
}

/** A datagram network cannot say that nobody has a name, so a call to a mistyped one would only time out. */
function checkPeer({ plan }: Network, host: string, peer: string | undefined): void {
  const onHost = plan.services.filter((service) => service.host === host);
  const known = onHost.flatMap(({ layer, config }) => layerNamed(layer)?.reaches?.(config) ?? []);
  const isAddress = /^[\da-f.:-]+$|[.:]/i.test(peer ?? '0');
  if (known.length > 0 && !isAddress && !known.includes(peer?.toLowerCase() ?? '')) findHost(plan, peer ?? '');
}

export async function connect(id: string, peer: string | undefined, options: Options): Promise<void> {
  const { network, target, service } = await locate(id);
  checkPeer(network, target.host, peer);
  const opening = options.json
    ? undefined
    : new Conversation(service).address(peer ?? defaultPeer(network, target.host), options.selector);
  await withStream(new GatewayStream(network, target, service), (stream) =>
    opening ? converse(stream, service, opening, !options.keepOpen) : exchangeJson(stream, service),
  );
}

export async function listen(id: string, options: Options): Promise<void> {
  const { network, target, service } = await locate(id);
  const selector = options.json ? options.selector : new Conversation(service).selector(options.selector);
  await withStream(new GatewayStream(network, { ...target, listen: { selector } }, service), (stream) =>
    options.json ? exchangeJson(stream, service) : converse(stream, service, undefined, options.close ?? false),
  );
}
