import { DecodeError } from '@septet/core';
import { route } from '../routes.ts';
import { decodeEnvelope, decodePacket, packetName } from '../wire/decode.ts';
import { encodePacket, onChannel } from '../wire/encode.ts';
import { PVC_SETUP, REGISTRATION, REGISTRATION_CONFIRMATION } from '../wire/management.ts';
import type { Content, Envelope, Packet, Reason } from '../wire/packet.ts';
import { CLEARING, DIAGNOSTIC } from '../wire/reasons.ts';
import { createXotFramer, encodeXot, readXot, type XotFramer } from './framing.ts';
import type { Destination, XotConfig } from './layer.ts';

export interface XotSocket {
  write(octets: Uint8Array): void;
  /** What was written is still sent. */
  close(): void;
}

/** One TCP connection, and the one virtual call that it carries. */
export interface XotStream {
  socket: XotSocket | undefined;
  readonly framer: XotFramer;
  /** The call's channel above, once it has one. */
  local: Envelope | undefined;
  /** The channel that the peer uses, which means nothing but is given back to it (RFC 1613, 5). */
  remote: Envelope | undefined;
}

export interface XotSurroundings {
  /** Gives a packet to the packet level. */
  deliver(packet: Uint8Array): void;
  /** The socket reports to the line later, through `receive` and `lose`. */
  dial(destination: Destination, stream: XotStream): XotSocket;
  warn(message: string): void;
}

/** RFC 1613, 6.4: these have a meaning only on a local interface. */
const LOCAL_PACKETS = new Set(['RESTART', 'RESTART-CONFIRMATION', 'REJ', 'DIAGNOSTIC']);
const REGISTRATION_TYPES = new Set<number | undefined>([REGISTRATION, REGISTRATION_CONFIRMATION]);
const OUT_OF_ORDER: Reason = { cause: CLEARING.outOfOrder, diagnostic: DIAGNOSTIC.noInformation };

export function createStream(socket?: XotSocket): XotStream {
  return { socket, framer: createXotFramer(), local: undefined, remote: undefined };
}

function identify(packet: Uint8Array): Envelope & { name: Packet['name'] | undefined } {
  const envelope = decodeEnvelope(packet);
  return { ...envelope, name: packetName(packet, envelope.modulo) };
}

/**
 * Makes TCP connections look like one X.25 line, of which it is the DCE: each call has a connection of its own.
 * Restarts and clear confirmations are local, and all else passes with only its channel changed.
 */
export class XotLine {
  /** The packet level has restarted the line, and has not gone since. Until then, a call would be cleared. */
  isUp = false;
  /** A stream without a socket keeps its channel until the packet level has confirmed the clear. */
  private readonly streams = new Map<number, XotStream>();

  constructor(
    private readonly config: Pick<XotConfig, 'routes' | 'channels'>,
    private readonly surroundings: XotSurroundings,
  ) {}

  get calls(): number {
    return this.streams.size;
  }

  /** Takes a packet from the packet level. Throws `DecodeError` if it is malformed. */
  send(packet: Uint8Array): void {
    const { name, ...envelope } = identify(packet);
    const stream = this.streams.get(envelope.channel);
    if (name === 'RESTART') {
      this.clearAll();
      this.isUp = true;
      this.tell({ name: 'RESTART-CONFIRMATION' }, envelope);
    } else if (name === 'CALL') {
      this.call(packet, stream);
    } else if (name === 'CLEAR' || name === 'CLEAR-CONFIRMATION') {
      this.streams.delete(envelope.channel);
      const collided = stream && !stream.socket;
      if (stream) this.hangUp(stream, onChannel(packet, stream.remote?.channel ?? 0));
      if (name === 'CLEAR' && !collided) this.tell({ name: 'CLEAR-CONFIRMATION' }, envelope);
    } else if (stream?.remote && !LOCAL_PACKETS.has(name ?? '')) {
      stream.socket?.write(encodeXot(onChannel(packet, stream.remote.channel)));
    }
  }

  /** Takes the next piece of a TCP stream. */
  receive(stream: XotStream, piece: Uint8Array): void {
    try {
      for (const packet of readXot(stream.framer, piece)) if (stream.socket) this.receivePacket(stream, packet);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.lose(stream, `The peer broke the XOT framing. ${error.message}.`);
    }
  }

  /** The TCP connection has failed, or has been closed by the peer. */
  lose(stream: XotStream, why: string): void {
    if (!stream.socket) return;
    this.surroundings.warn(why);
    this.hangUp(stream);
    if (stream.local) this.tell({ name: 'CLEAR', ...OUT_OF_ORDER }, stream.local);
  }

  /** The packet level has restarted or gone. */
  clearAll(): void {
    this.isUp = false;
    for (const stream of this.streams.values()) this.refuse(stream, OUT_OF_ORDER);
    this.streams.clear();
  }

  private call(octets: Uint8Array, collided: XotStream | undefined): void {
    const packet = decodePacket(octets);
    const envelope = { channel: packet.channel, modulo: packet.modulo };
    const destination = packet.name === 'CALL' && route(this.config.routes, packet.calledAddress);
    if (collided) this.refuse(collided, { cause: CLEARING.numberBusy, diagnostic: DIAGNOSTIC.callCollision });
    const stream: XotStream = { ...createStream(), local: envelope, remote: envelope };
    this.streams.set(envelope.channel, stream);
    if (!destination) {
      return this.tell(
        { name: 'CLEAR', cause: CLEARING.notObtainable, diagnostic: DIAGNOSTIC.invalidCalledAddress },
        envelope,
      );
    }
    stream.socket = this.surroundings.dial(destination, stream);
    stream.socket.write(encodeXot(octets));
  }

  private receivePacket(stream: XotStream, packet: Uint8Array): void {
    const { name, ...envelope } = identify(packet);
    if (!stream.local) {
      if (packet[2] === PVC_SETUP)
        return this.lose(stream, 'The peer asked for a permanent circuit, which XOT here does not offer.');
      return name === 'CALL' ? this.answer(stream, packet, envelope) : undefined;
    }
    if (LOCAL_PACKETS.has(name ?? '') || name === 'CLEAR-CONFIRMATION' || REGISTRATION_TYPES.has(packet[2])) return;
    if (envelope.modulo !== stream.local.modulo) return this.lose(stream, 'The peer changed the modulo of its call.');
    if (name === 'CLEAR') this.hangUp(stream, encodePacket({ name: 'CLEAR-CONFIRMATION' }, envelope));
    this.surroundings.deliver(onChannel(packet, stream.local.channel));
  }

  private answer(stream: XotStream, call: Uint8Array, remote: Envelope): void {
    const channel = this.readyChannel();
    stream.remote = remote;
    if (channel === undefined) {
      return this.refuse(stream, { cause: CLEARING.numberBusy, diagnostic: DIAGNOSTIC.noChannelAvailable });
    }
    stream.local = { ...remote, channel };
    this.streams.set(channel, stream);
    this.surroundings.deliver(onChannel(call, channel));
  }

  private readyChannel(): number | undefined {
    for (const [lowest, highest] of this.config.channels) {
      for (let channel = lowest; channel <= highest; channel++) if (!this.streams.has(channel)) return channel;
    }
    return undefined;
  }

  private refuse(stream: XotStream, reason: Reason): void {
    this.hangUp(stream, stream.remote && encodePacket({ name: 'CLEAR', ...reason }, stream.remote));
  }

  private hangUp(stream: XotStream, lastPacket?: Uint8Array): void {
    if (lastPacket) stream.socket?.write(encodeXot(lastPacket));
    stream.socket?.close();
    stream.socket = undefined;
  }

  private tell(content: Content, envelope: Envelope): void {
    this.surroundings.deliver(encodePacket(content, envelope));
  }
}
