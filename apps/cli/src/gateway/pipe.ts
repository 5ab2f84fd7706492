import { createInterface } from 'node:readline';
import { Conversation, findHost, findService, openNetwork, type Network } from '@septet/client';
import { Failure, output, UsageError } from '@septet/command';
import type { Service } from '@septet/core';
import type { Target } from '@septet/primitives/gateway';
import { offeredBy, type Registry } from '@septet/registry';
import { GatewayStream } from './client.ts';
import { converse } from './converse.ts';
import { formatPrimitive, parsePrimitive } from './json-lines.ts';
import { bind, invite } from './rnam-session.ts';

interface Options {
  readonly selector?: string;
  readonly keepOpen?: boolean;
  readonly close?: boolean;
  readonly json?: boolean;
}

async function locate(registry: Registry, id: string): Promise<{ network: Network; target: Target; service: Service }> {
  const network = await openNetwork(registry);
  const provider = findService(network.plan, id);
  const { host, name, ports } = provider;
  const service = ports.some((port) => port.name === 'upper') && (await offeredBy(registry, network.plan, provider));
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
  const known = onHost.flatMap(({ traits }) => traits.reaches ?? []);
  const isAddress = /^[\da-f.:-]+$|[.:]/i.test(peer ?? '0');
  if (known.length > 0 && !isAddress && !known.includes(peer?.toLowerCase() ?? '')) findHost(plan, peer ?? '');
}

export async function connect(
  registry: Registry,
  id: string,
  peer: string | undefined,
  options: Options,
): Promise<void> {
  const { network, target, service } = await locate(registry, id);
  checkPeer(network, target.host, peer);
  const run = (work: Work): Promise<void> => withStream(new GatewayStream(network, target, service), work);
  if (options.json) return run((stream) => exchangeJson(stream, service));
  const called = peer ?? defaultPeer(network, target.host);
  if (service.name === 'rnam') return run((stream) => bind(stream, called, options.selector, options.keepOpen));
  const opening = new Conversation(service).address(called, options.selector);
  return run((stream) => converse(stream, service, opening, !options.keepOpen));
}

export async function listen(registry: Registry, id: string, options: Options): Promise<void> {
  const { network, target, service } = await locate(registry, id);
  const run = (listen: Target['listen'], work: Work): Promise<void> =>
    withStream(new GatewayStream(network, { ...target, listen }, service), work);
  if (options.json) return run({ selector: options.selector }, (stream) => exchangeJson(stream, service));
  if (service.name === 'rnam') return run(undefined, (stream) => invite(stream, options.selector, options.close));
  const selector = new Conversation(service).selector(options.selector);
  return run({ selector }, (stream) => converse(stream, service, undefined, options.close ?? false));
}
