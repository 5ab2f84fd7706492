// A program: compiles every chunk for the Node.js that runs it. The build ends with it.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { cacheOf, scriptOf } from './chunks.ts';

/** A vm.Script cannot call `import()`, so the chunk that does is left to Node.js. */
const IMPORTS_MODULES = 'import-module.cjs';

const directory = join(import.meta.dirname, 'chunks');
for (const name of readdirSync(directory).filter((each) => each.endsWith('.cjs') && each !== IMPORTS_MODULES)) {
  // By default V8 compiles a function only when it is first called.
  setFlagsFromString('--no-lazy');
  const script = scriptOf(join(directory, name));
  setFlagsFromString('--lazy');
  writeFileSync(cacheOf(join(directory, name)), script.createCachedData());
}
