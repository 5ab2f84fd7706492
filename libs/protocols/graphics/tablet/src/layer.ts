import { concat, DecodeError, EMPTY, EncodeError, OctetReader } from '@septet/core';
import type { Channel, Downward, Layer, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import {
  complaintOf,
  CONNECT_RESPONSE,
  connectRequest,
  disconnectRequest,
  overlayRequest,
} from '@septet/graphics/codecs/display';
import { encodeCommands, NGP_TSAP, type Command } from '@septet/graphics/codecs/ngp';
import { tabletService, type TabletPrimitive } from '@septet/primitives/graphics';
import { transportService, type TransportPrimitive } from '@septet/primitives/transport';
import * as z from 'zod';
import { tabletDissector } from './dissect.ts';
import { characters, polyline } from './output.ts';
import { messagesOf, velocities } from './strokes.ts';
import { boundsOf, encodeMessage, OPCODE, readMessage, type Message } from './wire.ts';

const TSAP = 'tablet';
/** An annotation stands this far below its stroke, in RFC 292's units. */
const ANNOTATION_GAP = 900;

const options = z.strictObject({
  opcode: z
    .int()
    .min(0)
    .max(255)
    .default(OPCODE)
    .describe('The operation code of tablet input, which both hosts must agree on.'),
  annotate: z.boolean().default(false).describe("Writes each echoed stroke's number of points and top speed under it."),
});

/** The tablet's end has a user above. The host's end has a second connection below, to the caller's display. */
interface Connection {
  state: 'idle' | 'calling' | 'sending' | 'callingBack' | 'echoing';
  display: Channel;
  pending: Uint8Array;
}

export interface TabletTypes extends MachineTypes {
  config: z.output<typeof options>;
  state: Connection;
  fromAbove: Downward<TabletPrimitive>;
  toAbove: Upward<TabletPrimitive>;
  fromBelow: Upward<TransportPrimitive>;
  toBelow: Downward<TransportPrimitive>;
}

type Out = Outputs<TabletTypes>;

function show({ display }: Connection, commands: readonly Command[], out: Out): void {
  out.send(display, { name: 'T-DATA.request', userData: encodeCommands(commands) });
}

function annotationOf(message: Message): Command[] {
  const [low] = boundsOf(message.points);
  const fastest = Math.round(velocities(message).reduce((a, b) => Math.max(a, b), 0));
  return characters(
    `∑${message.points.length}${fastest > 0 ? ` ≤${fastest}/s` : ''}`,
    { x: low.x, y: low.y - ANNOTATION_GAP },
    { x: 2, y: 3 },
  );
}

function end(connection: Connection, out: Out, explanation?: string): void {
  if (connection.state === 'echoing') show(connection, [{ name: 'endPicture' }], out);
  if (connection.display) out.send(connection.display, disconnectRequest());
  else out.up({ name: 'TABLET-ABORT.indication', explanation });
  out.down(disconnectRequest(connection.display ? explanation : undefined));
  out.finish();
}

function echo(connection: Connection, octets: Uint8Array, out: Out): void {
  const reader = new OctetReader(concat([connection.pending, octets]));
  try {
    for (
      let message = readMessage(reader, out.config.opcode);
      message;
      message = readMessage(reader, out.config.opcode)
    ) {
      show(connection, [...polyline(message.points), ...(out.config.annotate ? annotationOf(message) : [])], out);
    }
    connection.pending = reader.rest();
    out.hold('lower', out.congested(connection.display));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    out.warn(error.message);
    end(connection, out, error.message);
  }
}

const machine: Machine<TabletTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: () => ({ state: 'idle', display: '', pending: EMPTY }),

  fromAbove(connection, primitive, out) {
    if (primitive.name === 'TABLET-ABORT.request') return end(connection, out);
    if (primitive.name === 'TABLET-CONNECT.request' && connection.state === 'idle') {
      connection.state = 'calling';
      return out.down(connectRequest(primitive.host, TSAP));
    }
    if (primitive.name !== 'STROKE.request' || connection.state !== 'sending')
      return out.reject(`${primitive.name} is out of turn.`);
    try {
      for (const message of messagesOf(primitive))
        out.down({ name: 'T-DATA.request', userData: encodeMessage(message, out.config.opcode) });
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      out.reject(error.message);
    }
  },

  fromBelow(connection, primitive, out, channel) {
    if (primitive.name === 'T-DISCONNECT.indication')
      return end(connection, out, complaintOf(primitive) ?? 'The other end has released the connection.');
    if (primitive.name === 'T-CONNECT.indication') {
      connection.state = 'callingBack';
      connection.display = out.open('lower', overlayRequest(primitive.callingAddress, NGP_TSAP));
    } else if (primitive.name === 'T-CONNECT.confirm' && connection.state === 'calling') {
      connection.state = 'sending';
      out.up({ name: 'TABLET-CONNECT.confirm' });
    } else if (primitive.name === 'T-CONNECT.confirm') {
      connection.state = 'echoing';
      out.down(CONNECT_RESPONSE);
    } else if (primitive.name === 'T-DATA.indication' && connection.state === 'echoing' && channel === 'lower') {
      echo(connection, primitive.userData, out);
    }
  },

  onDrained: (_connection, _channel, out) => out.hold('lower', false),
  describe: ({ state }) => state,
};

export const tabletLayer: Layer<z.output<typeof options>, TabletTypes> = {
  name: 'tablet',
  summary: 'A data tablet, and a host that echoes its strokes as RFC 292 (RFC 199)',
  offers: tabletService,
  needs: [{ services: [transportService] }],
  options,
  configure: (given) => given,
  selectors: () => [TSAP],
  machine,
  dissector: tabletDissector(),
  dissectorFor: ({ opcode }) => tabletDissector(opcode),
};
