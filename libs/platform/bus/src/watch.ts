import { concat, DecodeError, type Direction, type Service } from '@septet/core';
import type { Envelope } from '@septet/primitives/bus';
import type { Message } from './broker/message.ts';
import type { Bus } from './bus.ts';
import { envelopes, unpack, type Item } from './envelope.ts';

/** What has been seen of one direction of one connection. */
interface Flow {
  sequence: number;
  readonly fragments: Uint8Array[];
}

/**
 * Watches every primitive that crosses an access point, on connections too, without taking any. A message that the bus
 * sends again is seen once. It lasts as long as the bus, and is in force after the next `flush`.
 */
export function watchAccessPoint(
  bus: Bus,
  { accessPoint, service }: { readonly accessPoint: string; readonly service: Service },
  onItem: (item: Item) => void,
): void {
  const place = `${bus.subjects.prefix}.${accessPoint}.`;
  const flows = new Map<string, Flow>();

  const contentOf = (envelope: Envelope, connection: string, direction: Direction): Envelope | undefined => {
    const key = `${connection}.${direction}`;
    const flow = flows.get(key) ?? { sequence: 0, fragments: [] };
    if (envelope.sequence <= flow.sequence) return undefined;
    flows.set(key, flow);
    flow.sequence = envelope.sequence;
    if (envelope.fragment.length === 0) return envelope;
    flow.fragments.push(envelope.fragment);
    return envelope.more ? undefined : envelopes.decode(concat(flow.fragments.splice(0)));
  };

  const see = (message: Message): void => {
    const [kind = '', direction] = message.subject.slice(place.length).split('.');
    if (kind === 'presence' || kind === 'replica' || kind === 'control') return;
    try {
      const envelope = envelopes.decode(message.data);
      const connection = kind === 'connect' ? envelope.connection : kind;
      const content = kind === 'datagram' ? envelope : contentOf(envelope, connection, direction as Direction);
      if (content) for (const item of unpack(service, content, null)) onItem(item);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
    }
  };
  for (const ending of ['*.down', '*.down.*', '*.up', '*.up.*']) bus.listen(place + ending, see);
}
