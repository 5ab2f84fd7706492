import { DecodeError } from '@septet/core';
import type { Drawing } from '@septet/primitives/graphics';
import { createDevice, pictureOf, type Device } from './device.ts';
import type { Point } from './geometry.ts';
import type { Shape } from './shapes.ts';

/** Why an interpreter has stopped for now. */
export interface Pause {
  /** More octets; a turn, to go on after others; a point from the user; any signal from the user; or milliseconds. */
  readonly awaits: 'octets' | 'turn' | 'point' | 'signal' | number;
  readonly replies?: readonly Uint8Array[];
  /** It will interpret no more of this stream. */
  readonly failure?: string;
}

/** A graphics output protocol. Its state is plain data, and its picture does not depend on how its stream is cut. */
export interface Dialect<State = unknown> {
  /** Also the TSAP at which displays take it. */
  readonly name: string;
  /** An `overlay` adds to the picture that is on the screen, and does not begin one. */
  start(overlay?: boolean): State;
  /** Takes more of the stream, which may be none. `ended` says that no more will come. */
  run(state: State, device: Device, octets: Uint8Array, ended: boolean): Pause;
  /** Answers a pause that awaits a point. */
  point?(state: State, device: Device, point: Point): void;
  /** The stream that replaces the picture by this drawing. Throws `EncodeError`. */
  encode(drawing: Drawing): Uint8Array;
}

/** The cell of a drawing's labels. */
export const LABEL_CELL = { width: 1 / 72, height: 1 / 36 };

/** Gives a new interpreter its stream, piece by piece. Each call returns the failure, if there is one. */
function feeder<State>(
  dialect: Dialect<State>,
  device: Device,
  replies: Uint8Array[],
): (octets: Uint8Array, ended: boolean) => string | undefined {
  const state = dialect.start();
  return (octets, ended) => {
    for (
      let pause = dialect.run(state, device, octets, ended);
      ;
      pause = dialect.run(state, device, new Uint8Array(), ended)
    ) {
      for (const reply of pause.replies ?? []) replies.push(reply);
      if (pause.failure !== undefined || pause.awaits === 'octets') return pause.failure;
      if (pause.awaits === 'point') dialect.point?.(state, device, { x: 0.5, y: 0.5 });
    }
  };
}

/** Interprets a whole stream with nobody at the screen: sleeps end at once, and input is the screen's middle. */
export function interpret<State>(
  dialect: Dialect<State>,
  pieces: Iterable<Uint8Array>,
  device = createDevice(),
): { device: Device; replies: Uint8Array[]; failure?: string } {
  const replies: Uint8Array[] = [];
  const feed = feeder(dialect, device, replies);
  for (const piece of pieces) {
    const failure = feed(piece, false);
    if (failure !== undefined) return { device, replies, failure };
  }
  return { device, replies, failure: feed(new Uint8Array(), true) };
}

const PIECE = 1024;

/**
 * What a drawing puts on a channel of the device when it goes through the protocol. Its stream never changes what it
 * has drawn, so each shape is handed on and forgotten. Throws `EncodeError` and `DecodeError`.
 */
export function* shapesOf(dialect: Dialect, drawing: Drawing, device: Device, channel?: number): Generator<Shape> {
  const stream = dialect.encode(drawing);
  const feed = feeder(dialect, device, []);
  for (let at = 0; at < stream.length; at += PIECE) {
    const failure = feed(stream.subarray(at, at + PIECE), at + PIECE >= stream.length);
    if (failure !== undefined) throw new DecodeError(failure);
    yield* pictureOf(device, channel).shapes.splice(0);
  }
}
