import { posix, resolve } from 'node:path';
import rxjs from 'rxjs/package.json' with { type: 'json' };
import { build, type BuildOptions, type OutputChunk } from 'rolldown';

/** NestJS imports these only for features that we do not use. */
const UNUSED_BY_NEST =
  /^(@nestjs\/websockets|amqp-connection-manager|amqplib|class-(transformer|validator)|file-type|ioredis|kafkajs|mqtt)($|\/)/;

/** RxJS offers Node.js only its CommonJS build, of which nothing can be left out. */
const RXJS = Object.fromEntries(
  (['./operators', '.'] as const).map((entry) => [
    `${posix.join('rxjs', entry)}$`,
    resolve('node_modules/rxjs', rxjs.exports[entry].es2015),
  ]),
);

/**
 * Files that only define things, and so are loaded only where one of those is used, whatever index exports them. They
 * are ours, and those of @nestjs/common, one of which would load all of Node.js's `fetch`.
 */
const ONLY_DEFINES = /\.tsx?$|@nestjs.common.(?!index\.js)/;

export async function bundleForNode(options: BuildOptions): Promise<OutputChunk[]> {
  const { output } = await build({
    ...options,
    platform: 'node',
    external: UNUSED_BY_NEST,
    transform: { target: 'node20.19' },
    // A process pays at every start for all that it loads. So packages are taken in the form from which the unused
    // can be left out.
    resolve: {
      mainFields: ['esnext', 'module', 'main'],
      conditionNames: ['esnext', 'module', 'node', 'default'],
      alias: RXJS,
    },
    treeshake: { moduleSideEffects: (id) => (ONLY_DEFINES.test(id) ? false : undefined) },
    // V8 keeps the source in memory, and at twice the size unless it is ASCII. Names and lines stay, for stack traces.
    output: {
      ...options.output,
      comments: false,
      minify: { mangle: false, compress: false, codegen: { removeWhitespace: false, asciiOnly: true } },
    },
    experimental: { chunkOptimization: { avoidRedundantChunkLoads: false } },
  });
  return output.filter((file) => file.type === 'chunk');
}
