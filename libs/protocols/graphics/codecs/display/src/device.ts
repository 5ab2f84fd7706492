import { createPicture, type Picture } from './picture.ts';

/** A display and all that outlasts one host's connection to it. It is plain data. */
export interface Device {
  /** By channel: 0 is the main screen. */
  readonly pictures: Map<number, Picture>;
  /** Stored programs, for a protocol that has a library. */
  readonly library: Map<string, Uint8Array>;
  /** The latest warnings, messages and bells, and how many there have been. */
  readonly notes: string[];
  noted: number;
  /** The number by which hosts address escapes to this device. */
  readonly code: number;
}

const KEPT_NOTES = 20;
const LONGEST_NOTE = 200;

export const createDevice = (code = 1): Device => ({
  pictures: new Map(),
  library: new Map(),
  notes: [],
  noted: 0,
  code,
});

export function pictureOf({ pictures }: Device, channel = 0): Picture {
  const picture = pictures.get(channel) ?? createPicture();
  pictures.set(channel, picture);
  return picture;
}

export function note(device: Device, text: string): void {
  device.noted++;
  if (device.notes.push(text.slice(0, LONGEST_NOTE)) > KEPT_NOTES) device.notes.shift();
}
