import { nearest } from '@septet/rpcnet/codecs/piu';
import type { Window } from '../wire/message.ts';

export const WINDOW = 8;
export const BLOCK_MODULUS = 65_536;
export const START: Window = { edge: 0, bits: 0 };

export const bitFor = (window: Window, number: number): number => 0x80 >> (number - window.edge);

export function countBits(bits: number): number {
  return bits === 0 ? 0 : (bits & 1) + countBits(bits >> 1);
}

/** The window once this block has arrived. */
export function withBlock(window: Window, number: number): Window {
  let { edge } = window;
  let bits = window.bits | bitFor(window, number);
  for (; bits & 0x80; edge++) bits = (bits << 1) & 0xff;
  return { edge, bits };
}

/** A partner's window, whose edge is modulo 65536, in this side's numbering. */
export function aligned({ edge, bits }: Window, own: Window): Window {
  const window = { edge: nearest(edge, own.edge, BLOCK_MODULUS), bits };
  return bits & 0x80 ? withBlock(window, window.edge) : window;
}

/** The Restart Protocol's rule: the higher edge, or for equal edges, the more blocks. With a tie, the first. */
export function moreAdvanced(one: Window, other: Window): Window {
  return (other.edge - one.edge || countBits(other.bits) - countBits(one.bits)) > 0 ? other : one;
}
