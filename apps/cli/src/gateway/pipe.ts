import { createInterface } from 'node:readline';
import { layerNamed } from '@septet/catalogue';
import type { Service } from '@septet/core';
import { serviceNamed } from '@septet/primitives';
import type { Target } from '@septet/primitives/gateway';
import { Failure, UsageError } from '../errors.ts';
import { findHost, findService, openNetwork, type Network } from '../network/index.ts';
import { GatewayStream } from './client.ts';
import { Conversation } from './conversation.ts';
import { converse } from './converse.ts';
import { formatPrimitive, parsePrimitive } from './json-lines.ts';
import { bind, invite } from './rnam-session.ts';
import { output } from './standard-streams.ts';

interface Options {
  readonly selector?: string;
  readonly keepOpen?: boolean;
  readonly close?: boolean;
  readonly json?: boolean;
}

async function locate(id: string): Promise<{ network: Network; target: Target; service: Service }> {
  const network = await openNetwork();
  const { host, name, ports } = findService(network.plan, id);
  const service = serviceNamed(ports.find((port) => port.name === 'upper')?.service ?? '');
  if (!service) throw new Failure(`${host}/${name} offers no service to a user. Choose a layer below it.`);
  return { network, target: { host, layer: name }, service };
}

type Work = (stream: GatewayStream) => Promise<void>;

async function withStream(stream: GatewayStream, work: Work): Promise<void> {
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
  const run = (work: Work): Promise<void> => withStream(new GatewayStream(network, target, service), work);
  if (options.json) return run((stream) => exchangeJson(stream, service));
  const called = peer ?? defaultPeer(network, target.host);
  if (service.name === 'rnam') return run((stream) => bind(stream, called, options.selector, options.keepOpen));
  const opening = new Conversation(service).address(called, options.selector);
  return run((stream) => converse(stream, service, opening, !options.keepOpen));
}

export async function listen(id: string, options: Options): Promise<void> {
  const { network, target, service } = await locate(id);
  const run = (listen: Target['listen'], work: Work): Promise<void> =>
    withStream(new GatewayStream(network, { ...target, listen }, service), work);
  if (options.json) return run({ selector: options.selector }, (stream) => exchangeJson(stream, service));
  if (service.name === 'rnam') return run(undefined, (stream) => invite(stream, options.selector, options.close));
  const selector = new Conversation(service).selector(options.selector);
  return run({ selector }, (stream) => converse(stream, service, undefined, options.close ?? false));
}
