import { dequeue, EMPTY, emptyQueue, enqueue, queueLength, type Channel, type Upward } from '@septet/core';
import type { TransportPrimitive } from '@septet/primitives/transport';
import { note } from '../device.ts';
import type { Dialect } from '../dialect.ts';
import { CONNECT_RESPONSE, disconnectRequest, isOverlay } from './transport.ts';
import type { Display, Out, Source } from './types.ts';

const MOST_SOURCES = 64;

function release({ sources }: Display, channel: Channel, out: Out, complaint?: string): void {
  out.send(channel, disconnectRequest(complaint));
  out.close(channel);
  out.stopTimer(channel);
  sources.delete(channel);
}

/** Interprets what a source has sent, until it has to wait. Its timer is named after its channel. */
export function proceed(display: Display, channel: Channel, dialects: readonly Dialect[], out: Out): void {
  const source = display.sources.get(channel);
  const dialect = dialects.find(({ name }) => name === source?.dialect);
  if (!source || !dialect) return;
  do {
    const octets = source.awaits === 'octets' ? dequeue(source.waiting) : undefined;
    source.ended ||= octets?.length === 0;
    const {
      awaits,
      replies = [],
      failure,
    } = dialect.run(source.interpreter, display.device, octets ?? EMPTY, source.ended);
    source.awaits = awaits;
    for (const userData of out.congested(channel) ? [] : replies)
      out.send(channel, { name: 'T-DATA.request', userData });
    if (failure !== undefined) note(display.device, failure);
    if (failure !== undefined || (source.ended && awaits === 'octets')) return release(display, channel, out, failure);
  } while (source.awaits === 'octets' && queueLength(source.waiting) > 0);
  out.hold(channel, source.awaits !== 'octets');
  if (source.awaits === 'turn' || typeof source.awaits === 'number')
    out.startTimer(channel, source.awaits === 'turn' ? 1 : source.awaits);
}

export function fromSource(
  display: Display,
  primitive: Upward<TransportPrimitive>,
  channel: Channel,
  dialects: readonly Dialect[],
  out: Out,
): void {
  if (primitive.name === 'T-CONNECT.indication') {
    const dialect = dialects.find(({ name }) => name === new TextDecoder().decode(primitive.calledTsap));
    if (!dialect || display.sources.size >= MOST_SOURCES) return release(display, channel, out, 'The display is busy.');
    display.sources.set(channel, {
      dialect: dialect.name,
      interpreter: dialect.start(isOverlay(primitive)),
      waiting: emptyQueue(),
      awaits: 'octets',
      ended: false,
    });
    return out.send(channel, CONNECT_RESPONSE);
  }
  const source: Source | undefined = display.sources.get(channel);
  const gone = primitive.name === 'T-DISCONNECT.indication';
  if (!source || (!gone && primitive.name !== 'T-DATA.indication')) return;
  if (gone && source.awaits !== 'octets' && source.awaits !== 'turn') return release(display, channel, out);
  enqueue(source.waiting, gone ? EMPTY : primitive.userData);
  if (source.awaits === 'octets') proceed(display, channel, dialects, out);
}
