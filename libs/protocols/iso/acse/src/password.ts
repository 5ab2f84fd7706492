import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex } from '@septet/core';

/** In octets. */
export const LONGEST_PASSWORD = 1024;
/** Every call pays for this, and holds up the other associations of its process meanwhile. */
const ITERATIONS = 2048;

/** What a plan holds in place of a password: PBKDF2 with SHA-256. */
export interface Verifier {
  readonly salt: string;
  readonly iterations: number;
  readonly digest: string;
}

export function verifierOf(password: string | Uint8Array, salt: string, iterations = ITERATIONS): Verifier {
  return { salt, iterations, digest: toHex(pbkdf2(sha256, password, salt, { c: iterations, dkLen: 32 })) };
}

/** Only digests are compared, so the time that it takes tells nothing of the password. */
export function verifies({ salt, iterations, digest }: Verifier, password: Uint8Array): boolean {
  return password.length <= LONGEST_PASSWORD && verifierOf(password, salt, iterations).digest === digest;
}
