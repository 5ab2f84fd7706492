// Turns proto/ into the TypeScript of libs/kernel/primitives/src/generated.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isService } from '@septet/primitives';
import protobuf, { type Namespace } from 'protobufjs';
import { inWorkspace, writeModules } from './files.ts';
import { moduleOf, serviceConstant, typescriptOf } from './typescript.ts';

const directory = inWorkspace('proto');
const files = readdirSync(directory, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.proto'));
const root = new protobuf.Root();
root.resolvePath = (_origin, path) =>
  path.startsWith('google/') ? createRequire(import.meta.url).resolve(`protobufjs/${path}`) : join(directory, path);
root.loadSync(files.sort(), { alternateCommentMode: true }).resolveAll();

const packages = (root.lookup('septet') as Namespace).nestedArray
  .filter(({ name }) => name !== 'options')
  .map((each) => (each as Namespace).lookup('v1') as Namespace);

/** A package's own files, without comments and layout, and the other packages that they import. */
function sourcesOf(module: string): { texts: string[]; imports: string[] } {
  const own = join(directory, 'septet', module, 'v1');
  const texts = readdirSync(own)
    .sort()
    .map((name) =>
      readFileSync(join(own, name), 'utf8')
        .replace(/\/\/.*/g, '')
        .replace(/\s+/g, ' '),
    );
  const imports = texts.flatMap((text) => protobuf.parse(text).imports ?? []).map((path) => path.split('/')[1] ?? '');
  return { texts, imports: [...new Set(imports)].filter((name) => name !== module && name !== 'options') };
}

function protosOf(module: string): string[] {
  const { texts, imports } = sourcesOf(module);
  return [...new Set([...imports.flatMap(protosOf), ...texts])];
}

function moduleFor(protoPackage: Namespace): string {
  const module = moduleOf(protoPackage);
  const { texts, imports } = sourcesOf(module);
  const all = [...imports.map((name) => `...${name}Protos`), ...texts.map((text) => JSON.stringify(text))];
  return [
    ...imports.map((name) => `import { protos as ${name}Protos } from './${name}.ts';`),
    `export const protos: readonly string[] = /* @__PURE__ */ (() => [...new Set([${all.join(', ')}])])();\n`,
    typescriptOf(protoPackage, protosOf(module)),
  ].join('\n');
}

const services = packages.flatMap(({ nestedArray }) => nestedArray.filter(isService));
const all = [
  ...services.map((service) => `import { ${serviceConstant(service)} } from './${moduleOf(service)}.ts';`),
  '/** For tests. A program learns of services from the layers that offer and need them. */',
  `export const services: readonly import('@septet/core').Service[] = [${services.map(serviceConstant).join(', ')}];\n`,
];
writeModules(
  'libs/kernel/primitives/src/generated',
  new Map([...packages.map((each) => [`${moduleOf(each)}.ts`, moduleFor(each)] as const), ['all.ts', all.join('\n')]]),
);
