import type { Placement } from '@septet/core';
import type { Declaration } from './declarations.ts';
import { locate } from './options.ts';

/** A service on its way from its declaration to its plan. */
export interface Draft {
  readonly declaration: Declaration;
  readonly placement: Placement & { readonly below: Placement[]; readonly above: Placement[] };
  readonly below: Draft[];
  readonly above: Draft[];
  config?: unknown;
  selectors?: readonly string[];
}

/** A layer's message about a service or one of its options, as a problem of the file. */
export function problemOf(
  { declaration: { label, options } }: Draft,
  message: string,
  option?: string,
): [line: number, cause: string, remedy: string] {
  const [cause, ...remedy] = message.split('\n');
  return [locate(options, option?.split('.') ?? []).line, `${label}: ${cause}`, remedy.join(' ')];
}
