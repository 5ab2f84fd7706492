import { EMPTY, printable, type Downward } from '@septet/core';
import type { VtPrimitive } from '@septet/primitives/vt';
import { DEVICE, DISPLAY } from '@septet/terminals/virtual-terminal';

export type Request = Downward<VtPrimitive>;

/** A host that echoes for itself negotiates this uncontrolled area, and the terminal then writes each key to it. */
export const KEYS = { area: 'KEYS', length: 64 } as const;

/** What the area carries besides graphic characters. */
export const KEY = { erase: '\b', next: '\t', previous: '\v', enter: '\r' } as const;

export const COLUMNS = '21.1';
export const ROWS = '22.1';

export function octetsOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** A peer's transparent data, as text that is safe to show. */
export function remarkOf(transparentData: Uint8Array = EMPTY): string {
  return printable(String.fromCharCode(...transparentData));
}

export function signal(bits: number): Request {
  return { name: 'VT-FREECSS.request', writes: [{ area: DISPLAY, information: Uint8Array.of(DEVICE.on | bits) }] };
}
