import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

const SCHEME = 'scrypt';
const COST = 16_384;
const HASH_LENGTH = 32;

function derive(password: string, salt: Buffer, cost: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password, salt, HASH_LENGTH, { cost }, (error, hash) => (error ? reject(error) : resolve(hash)));
  });
}

/** `scrypt$COST$SALT$HASH`, with a fresh salt. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const hash = await derive(password, salt, COST);
  return [SCHEME, COST, salt.toString('base64url'), hash.toString('base64url')].join('$');
}

/** A hash that cannot be read matches no password. */
export async function verifyPassword(password: string, stored: string): Promise<boolean> {
  const [scheme, cost, salt = '', hash = ''] = stored.split('$');
  const expected = Buffer.from(hash, 'base64url');
  if (scheme !== SCHEME || expected.length !== HASH_LENGTH) return false;
  return derive(password, Buffer.from(salt, 'base64url'), Number(cost)).then(
    (actual) => timingSafeEqual(actual, expected),
    () => false,
  );
}
