import { concat, dequeue, EMPTY, EncodeError, split, type Channel, type Upward } from '@septet/core';
import type { Draw } from '@septet/primitives/graphics';
import type { TransportPrimitive } from '@septet/primitives/transport';
import type { Dialect } from '../dialect.ts';
import { complaintOf, connectRequest } from './transport.ts';
import type { Delivery, Display, Out } from './types.ts';

const PIECE_SIZE = 32 * 1024;
const MOST_REPLIES = 10_000;

export function startDelivery(
  { deliveries }: Display,
  request: Draw,
  user: Channel,
  dialects: readonly Dialect[],
  out: Out,
): void {
  try {
    const dialect = request.dialect ? dialects.find(({ name }) => name === request.dialect) : dialects[0];
    if (!dialect) throw new EncodeError(`This layer speaks ${dialects.map(({ name }) => name).join(' and ')}.`);
    const stream = request.drawing ? dialect.encode(request.drawing) : request.stream;
    const pieces = { items: [...split(stream, PIECE_SIZE).filter(({ length }) => length > 0), EMPTY], head: 0 };
    deliveries.set(out.open('lower', connectRequest(request.host, dialect.name)), {
      user,
      pieces,
      replies: [],
      cause: out.cause,
      connected: false,
    });
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    out.reject(error.message);
    out.close(user);
  }
}

export function sendPieces({ pieces, cause }: Delivery, channel: Channel, out: Out): void {
  while (!out.congested(channel)) {
    const first = pieces.head === 0;
    const userData = dequeue(pieces);
    if (!userData) return;
    out.send(
      channel,
      { name: 'T-DATA.request', userData },
      { cause: first ? cause : out.originate(userData.length, channel) },
    );
  }
}

export function fromFarDisplay(
  display: Display,
  delivery: Delivery,
  primitive: Upward<TransportPrimitive>,
  channel: Channel,
  out: Out,
): void {
  if (primitive.name === 'T-CONNECT.confirm') {
    delivery.connected = true;
    sendPieces(delivery, channel, out);
  } else if (primitive.name === 'T-DATA.indication') {
    if (delivery.replies.length < MOST_REPLIES) delivery.replies.push(primitive.userData.slice(0, PIECE_SIZE));
  } else if (primitive.name === 'T-DISCONNECT.indication') {
    const explanation =
      complaintOf(primitive) ?? (delivery.connected ? undefined : 'That host has no display for this protocol.');
    out.send(
      delivery.user,
      explanation === undefined
        ? { name: 'DRAW.confirm', replies: concat(delivery.replies) }
        : { name: 'DISPLAY-ABORT.indication', explanation },
    );
    out.close(delivery.user);
    out.close(channel);
    display.deliveries.delete(channel);
  }
}
