import { TOKENS } from '@septet/osi/codecs/dialogue';
import type { Token, TokenPosition, TokenPositions } from '@septet/primitives/session';
import { named, POSITIONS, requireZero, TRANSFER_ORDER } from './codes.ts';

/** Four fields of `width` bits, from the left of an octet. */
function pack(order: readonly Token[], width: number, codeOf: (token: Token) => number): number {
  return order.reduce((octet, token, index) => octet | (codeOf(token) << (8 - width * (index + 1))), 0);
}

function field(octet: number, width: number, index: number): number {
  return (octet >> (8 - width * (index + 1))) & ((1 << width) - 1);
}

function flagged(order: readonly Token[], width: number, octet: number): Token[] {
  return TOKENS.filter((token) => named([false, true], field(octet, width, order.indexOf(token)), 'a token field'));
}

/** The value of the give tokens and please tokens items (3.4.6.5). */
export function encodeTokenSet(tokens: readonly Token[]): number {
  return pack(TRANSFER_ORDER, 1, (token) => Number(tokens.includes(token)));
}

export function decodeTokenSet(octet: number): Token[] {
  requireZero(octet & 0x0f);
  return flagged(TRANSFER_ORDER, 1, octet);
}

/** The first octet of the mark/token extension item, where the data token's field is reserved (3.4.6.1). */
export function encodeGivenTokens(tokens: readonly Token[]): number {
  return pack(TRANSFER_ORDER, 2, (token) => Number(tokens.includes(token)));
}

export function decodeGivenTokens(octet: number): Token[] {
  requireZero(octet & 0xc0);
  return flagged(TRANSFER_ORDER, 2, octet);
}

/** The 16 bits of "use of tokens" (3.4.6.7). */
export function encodeTokenUse(positions: TokenPositions): number {
  return pack(TOKENS, 2, (token) => Number(positions[token] !== undefined)) << 8;
}

export function decodeTokenUse(bits: number): Token[] {
  requireZero(bits & 0xff);
  return flagged(TOKENS, 2, bits >> 8);
}

/** The 16 bits of "token setting". An undefined token's is zero. */
export function encodeTokenSetting(positions: TokenPositions): number {
  return pack(TOKENS, 2, (token) => POSITIONS.indexOf(positions[token] ?? 'initiator')) << 8;
}

export function decodeTokenSetting(bits: number, answer: boolean, defined = TOKENS): TokenPositions {
  requireZero(bits & 0xff);
  const allowed = answer ? POSITIONS.slice(0, 2) : POSITIONS;
  const positions: Partial<Record<Token, TokenPosition>> = {};
  for (const token of defined)
    positions[token] = named(allowed, field(bits >> 8, 2, TOKENS.indexOf(token)), 'a setting');
  return positions;
}
