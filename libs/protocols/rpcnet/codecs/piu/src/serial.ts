/** The first whole number from `from` on that is `residue` modulo `modulus`: what a cyclic counter stands for. */
export function unwrap(residue: number, from: number, modulus = 256): number {
  return from + ((((residue - from) % modulus) + modulus) % modulus);
}

/** The whole number nearest to `near` that is `residue` modulo `modulus`. */
export function nearest(residue: number, near: number, modulus = 256): number {
  return unwrap(residue, near - modulus / 2, modulus);
}
