// Compiling is a third of a process's start. Before version 22, Node.js can keep compiled code only for a vm.Script,
// so the build's chunks are CommonJS, and the programs load them through this file.
import type { Script } from 'node:vm';

// An `import` of a built-in module loads all that it offers, such as the streams of node:fs.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const Module = process.getBuiltinModule('node:module');
const { dirname, join } = process.getBuiltinModule('node:path');
const vm = process.getBuiltinModule('node:vm');

export const cacheOf = (chunk: string): string => `${chunk}.cache`;

/** V8 ignores `cachedData` that another version made, or that was made under other flags. */
export function scriptOf(chunk: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(chunk, 'utf8')}\n})`;
  return new vm.Script(source, { filename: chunk, cachedData });
}

/** Like `require`, with which it shares its modules, so that a plug-in gets the very classes that the program has. */
export function loadChunk(chunk: string): unknown {
  const directory = dirname(chunk);
  const require = Module.createRequire(join(directory, '/'));
  const load = (path: string): unknown => {
    if (require.cache[path]) return require.cache[path].exports;
    if (!existsSync(cacheOf(path))) return require(path);
    const module = (require.cache[path] = Object.assign(new Module(path), { filename: path, loaded: true }));
    try {
      const run = scriptOf(path, readFileSync(cacheOf(path))).runInThisContext() as (...scope: unknown[]) => void;
      run(module.exports, requireInChunk, module, path, directory);
    } catch (error) {
      Reflect.deleteProperty(require.cache, path);
      throw error;
    }
    return module.exports;
  };
  const requireInChunk = (id: string): unknown => (id.startsWith('./') ? load(join(directory, id)) : require(id));
  return load(chunk);
}
