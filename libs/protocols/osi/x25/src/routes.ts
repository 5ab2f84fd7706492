/** Address prefixes, each with where it leads. */
export type Routes<Target> = readonly (readonly [prefix: string, target: Target])[];

/** The target of the longest prefix that matches; of equal ones, the first. */
export function route<Target>(routes: Routes<Target>, address: string): Target | undefined {
  let best: Routes<Target>[number] | undefined;
  for (const entry of routes)
    if (address.startsWith(entry[0]) && entry[0].length > (best?.[0].length ?? -1)) best = entry;
  return best?.[1];
}
