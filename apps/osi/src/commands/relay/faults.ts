import { UsageError } from '@septet/command';
import { printable } from '@septet/core';
import { callFaults } from '@septet/osi/tcp';

const KEYS = ['refuse', 'resetAfter', 'stallAfter', 'stallFor', 'truncateAfter', 'split', 'count', 'calls'] as const;

export type FaultOptions = Readonly<Partial<Record<(typeof KEYS)[number] | 'seed', string | boolean>>>;

export function seedIn({ seed }: FaultOptions): number | undefined {
  if (seed === undefined) return undefined;
  if (/^\d+$/.test(String(seed)) && Number(seed) < 2 ** 32) return Number(seed);
  throw new UsageError(`--seed takes a whole number below 4294967296, not "${printable(String(seed))}".`);
}

/** The option `faults` of the `tcp` service that clients call, as a topology would have it; or nothing. */
export function faultsIn(options: FaultOptions): object | undefined {
  const given = KEYS.filter((key) => options[key] !== undefined);
  if (given.length === 0) return undefined;
  const values = given.map((key) => [key, key === 'refuse' ? true : String(options[key])]);
  const faults = { ...Object.fromEntries(values), seed: seedIn(options) } as object;
  const [issue] = callFaults.safeParse(faults).error?.issues ?? [];
  if (!issue) return faults;
  const option = String(issue.path[0]).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new UsageError(`--${option}: ${issue.message.replace(/^Invalid option: /, '')}.\nSee "septet relay --help".`);
}
