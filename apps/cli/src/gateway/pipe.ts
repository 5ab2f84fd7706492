import { createInterface } from 'node:readline';
import {
  blameDeparture,
  Conversation,
  findHost,
  findService,
  openNetwork,
  withChosenPlugins,
  type Network,
} from '@septet/client';
import { asCommand, Failure, output, unlessAborted, UsageError } from '@septet/command';
import type { Service } from '@septet/core';
import type { ConversationRules } from '@septet/gateway-api';
import type { Target } from '@septet/primitives/gateway';
import { offeredBy, type Registry } from '@septet/registry';
import { converse } from './converse.ts';
import { GatewayStream } from './gateway-stream.ts';
import { formatPrimitive, parsePrimitive } from './json-lines.ts';

interface Options {
  readonly selector?: string;
  readonly keepOpen?: boolean;
  readonly close?: boolean;
  readonly json?: boolean;
}

/** A layer of the running network, and the service that it offers. */
interface Place {
  readonly network: Network;
  readonly target: Target;
  readonly service: Service;
  readonly isPlugin: boolean;
}

async function locate(registry: Registry, id: string): Promise<Place> {
  const network = await openNetwork(registry);
  const provider = findService(network.plan, id);
  const { host, name, ports, plugin } = provider;
  const service = ports.some((port) => port.name === 'upper') && (await offeredBy(registry, network.plan, provider));
  if (!service) throw new Failure(`${host}/${name} offers no service to a user. Choose a layer below it.`);
  return { network, target: { host, layer: name }, service, isPlugin: plugin !== undefined };
}

async function rulesAt(shipped: Registry, { service, isPlugin }: Place): Promise<ConversationRules | undefined> {
  const registry = isPlugin ? await withChosenPlugins(shipped) : shipped;
  return (await registry.all('conversations')).find((rules) => rules.service === service.name);
}

/** However the work ends, the stream is cancelled, so the peer never takes an interruption for a release. */
function withStream(
  { network, target, service }: Place,
  listen: Target['listen'],
  work: (stream: GatewayStream) => Promise<void>,
): Promise<void> {
  return asCommand(async (signal) => {
    const stream = new GatewayStream(network, { ...target, listen }, service);
    try {
      await unlessAborted(work(stream), signal);
    } catch (error) {
      blameDeparture(network, error);
      throw error;
    } finally {
      stream.close();
      process.stdin.destroy();
    }
  });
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
  const place = await locate(registry, id);
  const { network, target, service } = place;
  checkPeer(network, target.host, peer);
  if (options.json) return withStream(place, undefined, (stream) => exchangeJson(stream, service));
  const called = peer ?? defaultPeer(network, target.host);
  const rules = await rulesAt(registry, place);
  const dialogue = rules?.dialogue;
  if (dialogue) return withStream(place, undefined, (stream) => dialogue.connect(stream, called, options));
  const conversation = new Conversation(service, rules);
  const opening = conversation.address(called, options.selector);
  return withStream(place, undefined, (stream) => converse(stream, conversation, opening, !options.keepOpen));
}

export async function listen(registry: Registry, id: string, options: Options): Promise<void> {
  const place = await locate(registry, id);
  const { service } = place;
  if (options.json) return withStream(place, { selector: options.selector }, (stream) => exchangeJson(stream, service));
  const rules = await rulesAt(registry, place);
  const dialogue = rules?.dialogue;
  if (dialogue) return withStream(place, undefined, (stream) => dialogue.listen(stream, options));
  const conversation = new Conversation(service, rules);
  const selector = conversation.selector(options.selector);
  return withStream(place, { selector }, (stream) => converse(stream, conversation, undefined, options.close ?? false));
}
