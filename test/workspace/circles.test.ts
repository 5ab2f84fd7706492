import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SOURCE = /\.(tsx?|m?js)$/;
const NOT_SOURCE = /\.test\.ts$|\/(testing|generated|node_modules)\//;
const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
const resolution = { ...options, allowJs: true, pathsBasePath: ROOT };
const cache = ts.createModuleResolutionCache(ROOT, (name) => name, resolution);

/** The names of modules that a file takes anything from: types, re-exports and `import()` count too. */
function importsIn(file, text = readFileSync(file, 'utf8')) {
  const names = [];
  const visit = (node) => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) names.push(node.moduleSpecifier?.text);
    else if (ts.isImportTypeNode(node)) names.push(node.argument.literal?.text);
    else if (node.expression?.kind === ts.SyntaxKind.ImportKeyword) names.push(node.arguments[0].text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return names.filter((name) => name !== undefined);
}

/** A name that leads nowhere is an error, as it would hide a circle. */
function fileOf(name, importer) {
  const beside = join(dirname(importer), name);
  if (name.startsWith('.') && existsSync(beside)) return beside;
  const { resolvedModule } = ts.resolveModuleName(name, importer, resolution, ts.sys, cache);
  return resolvedModule?.resolvedFileName ?? expect.fail(`${relative(ROOT, importer)}: "${name}" is not found`);
}

/** One circle for each import that leads back to a file on the way to it. */
function circlesIn(graph) {
  const circles = [];
  const seen = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file]);
    if (seen.has(file)) return;
    seen.add(file);
    for (const imported of new Set(graph.get(file))) visit(imported, [...way, file]);
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test('every form of import is seen, and a circle is told from a diamond', () => {
  const text = `import type { A } from 'a'; export * from 'b'; import 'c'; type D = import('d').D; f(() => import('e'));`;
  expect(importsIn('sample.ts', text)).toEqual(['a', 'b', 'c', 'd', 'e']);
  const diamond = { a: ['b', 'c'], b: ['d'], c: ['d'] };
  expect(circlesIn(new Map(Object.entries(diamond)))).toEqual([]);
  expect(circlesIn(new Map(Object.entries({ ...diamond, d: ['b'] })))).toEqual([['b', 'd', 'b']]);
});

test('no source files import each other in a circle', () => {
  const files = ['apps', 'libs', 'tools']
    .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((path) => `${top}/${path}`))
    .filter((path) => SOURCE.test(path) && !NOT_SOURCE.test(path));
  const importsOf = (file) =>
    importsIn(file)
      .filter((name) => /^(\.|@septet\/)/.test(name))
      .map((name) => relative(ROOT, fileOf(name, file)));
  const graph = new Map(files.map((path) => [path, importsOf(join(ROOT, path))]));

  expect([...graph.values()].flat()).toContain('libs/kernel/core/src/index.ts');
  expect(circlesIn(graph).map((circle) => circle.join('\n  -> '))).toEqual([]);
});
