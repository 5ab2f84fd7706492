/** A network address nmk (2.2 to 2.4): node, host and logical channel termination, one octet each. */
export type Address = number;

/** A topology's host is a node with one RPCNET host, which has this number. */
export const FIRST_HOST = 1;

export function addressOf(node: number, host = 0, termination = 0): Address {
  return (node << 16) | (host << 8) | termination;
}

export function nodeOf(address: Address): number {
  return address >> 16;
}

export function hostOf(address: Address): number {
  return (address >> 8) & 0xff;
}

export function terminationOf(address: Address): number {
  return address & 0xff;
}

export function formatAddress(address: Address): string {
  return `${nodeOf(address)}.${hostOf(address)}.${terminationOf(address)}`;
}
