// The registry loads a layer when it is first used, but the package's `layers` is a plain array. This writes it.
import { existsSync, readdirSync } from 'node:fs';
import { shippedRegistry } from '@septet/families';
import { inWorkspace, writeModules } from './files.ts';

const protocols = readdirSync(inWorkspace('libs/protocols'))
  .flatMap((family) => readdirSync(inWorkspace(`libs/protocols/${family}`)).map((name) => `${family}/${name}`))
  .filter((protocol) => existsSync(inWorkspace(`libs/protocols/${protocol}/src/index.ts`)));

const homes = new Map<unknown, { name: string; protocol: string }>();
for (const protocol of protocols) {
  const exports = (await import(`@septet/${protocol}`)) as object;
  for (const [name, value] of Object.entries(exports)) homes.set(value, { name, protocol });
}

const layers = (await (await shippedRegistry()).layers()).map((layer) => {
  const home = homes.get(layer);
  if (!home) throw new Error(`No library in libs/protocols exports the layer ${layer.name}`);
  return home;
});
const module = [
  ...layers.map(({ name, protocol }) => `import { ${name} } from '@septet/${protocol}';`),
  '/** Every shipped layer. */',
  `export const layers: readonly import('@septet/core').Layer[] = [${layers.map(({ name }) => name).join(', ')}];\n`,
];
writeModules('libs/api/src/generated', new Map([['layers.ts', module.join('\n')]]));
