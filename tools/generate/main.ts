// Turns proto/ into the TypeScript of libs/primitives/src/generated.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import protobuf, { type Namespace } from 'protobufjs';
import { isService, moduleOf, serviceConstant, typescriptOf } from './typescript.ts';

const protoDirectory = fileURLToPath(new URL('../../proto', import.meta.url));
const target = fileURLToPath(new URL('../../libs/primitives/src/generated', import.meta.url));

const root = new protobuf.Root();
root.resolvePath = (_origin, path) =>
  path.startsWith('google/')
    ? createRequire(import.meta.url).resolve(`protobufjs/${path}`)
    : join(protoDirectory, path);
const files = readdirSync(protoDirectory, { recursive: true, encoding: 'utf8' }).filter((f) => f.endsWith('.proto'));
root.loadSync(files.sort(), { alternateCommentMode: true }).resolveAll();

const packages = (root.lookup('septet') as Namespace).nestedArray
  .filter(({ name }) => name !== 'options')
  .map((family) => (family as Namespace).lookup('v1') as Namespace);
const services = packages.flatMap(({ nestedArray }) => nestedArray.filter(isService));
const schemas = Object.fromEntries(packages.map((each) => [moduleOf(each), { nested: { v1: each.toJSON() } }]));

const modules = new Map(packages.map((each) => [`${moduleOf(each)}.ts`, typescriptOf(each)]));
modules.set(
  'all.ts',
  [
    ...services.map((service) => `import { ${serviceConstant(service)} } from './${moduleOf(service)}.ts';`),
    `export const services: readonly import('@septet/core').Service[] = [${services.map(serviceConstant).join(', ')}];`,
    `export const schema: string = ${JSON.stringify(JSON.stringify({ nested: { septet: { nested: schemas } } }))};\n`,
  ].join('\n'),
);

mkdirSync(target, { recursive: true });
for (const stale of readdirSync(target).filter((name) => !modules.has(name))) rmSync(join(target, stale));
for (const [name, body] of modules) {
  const path = join(target, name);
  const text = `// Generated from proto/ by "npm run generate".\n${body}`;
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}
