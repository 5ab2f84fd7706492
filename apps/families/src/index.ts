import { createRegistry, type Registry } from '@septet/registry';

/** The shipped families. The first example of the first is what `septet up` starts. */
const families = [
  import('@septet/apps/osi/src/family.ts'),
  import('@septet/apps/iso/src/family.ts'),
  import('@septet/apps/rpcnet/src/family.ts'),
  import('@septet/apps/terminals/src/family.ts'),
  import('@septet/apps/graphics/src/family.ts'),
  import('@septet/apps/arpanet/src/family.ts'),
  import('@septet/apps/signals/src/family.ts'),
];

export async function shippedRegistry(): Promise<Registry> {
  return createRegistry((await Promise.all(families)).map((module) => module.default));
}
