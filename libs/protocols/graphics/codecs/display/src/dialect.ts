import type { Drawing } from '@septet/primitives/graphics';
import { createDevice, type Device } from './device.ts';
import type { Point } from './geometry.ts';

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

/** Interprets a whole stream with nobody at the screen: sleeps end at once, and input is the screen's middle. */
export function interpret<State>(
  dialect: Dialect<State>,
  pieces: Iterable<Uint8Array>,
  device = createDevice(),
): { device: Device; replies: Uint8Array[]; failure?: string } {
  const state = dialect.start();
  const replies: Uint8Array[] = [];
  const feed = (octets: Uint8Array, ended: boolean): string | undefined => {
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
  for (const piece of pieces) {
    const failure = feed(piece, false);
    if (failure !== undefined) return { device, replies, failure };
  }
  return { device, replies, failure: feed(new Uint8Array(), true) };
}
