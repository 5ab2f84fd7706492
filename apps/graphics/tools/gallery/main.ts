// Makes the pictures of docs/gallery, each through its protocol: npx tsx apps/graphics/tools/gallery/main.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { interpret, pictureOf, toPng, type Dialect } from '@septet/graphics/codecs/display';
import { importCsv } from '@septet/graphics/drawing';
import { encodeCommand as command, iiasa1979, iiasa1981 } from '@septet/graphics/iiasa';
import { ngpDialect } from '@septet/graphics/ngp';
import { importSvg } from '../../src/commands/pictures.ts';

const inGallery = (name: string): URL => new URL(`../../../../docs/gallery/${name}`, import.meta.url);
const text = (words: string): number[] => [...Buffer.from(words)];

function save<State>(name: string, dialect: Dialect<State>, stream: Uint8Array): void {
  writeFileSync(inGallery(name), toPng(pictureOf(interpret(dialect, [stream]).device), 640));
}

const [NEAR, FAR] = [3000, 13_000];
const square = (depth: number): number[][] =>
  [NEAR, FAR, FAR, NEAR, NEAR].map((x, at) =>
    command(at === 0 ? 'MOVA' : 'PLTA', x, [NEAR, NEAR, FAR, FAR, NEAR][at] ?? 0, depth),
  );
const edges = [NEAR, FAR].flatMap((x) =>
  [NEAR, FAR].flatMap((y) => [command('MOVA', x, y, 0), command('PLTA', x, y, 12_000)]),
);

const rosette = [
  [
    command('OPSS', 1, 0, 10, 0, 10),
    command('PLTA', 8, 2),
    command('PLTA', 10, 10),
    command('PLTA', 2, 8),
    command('PLTA', 0, 0),
    command('CLSS'),
  ],
  Array.from({ length: 36 }, (_, petal) => [
    command('COLF', 1 + (petal % 6)),
    command('EXEC', 1, 6400, 10_400, 10_000, 14_000, 10 * petal),
  ]).flat(),
  [
    command('COLF', 7),
    command('WIND', 1, 10_800, 16_000, 400, 5600),
    command('ENTR', 1),
    command('COLB', 4),
    command('RECT', 6),
  ],
  [command('3D'), ...square(0), ...square(12_000), ...edges, command('2D'), command('RETN')],
  [
    command('TWND', 2, 4, 44, 2, 4),
    command('ENTR', 2),
    command('LABL', 1),
    text('A loop in a window. '),
    command('INCR', 32, 1),
  ],
  [command('TEST', 32, 3, 6), [0], command('JUMP', 1)],
];

save(
  'stack.png',
  ngpDialect(),
  ngpDialect().encode((await importSvg(readFileSync(inGallery('stack.svg'), 'utf8'))).drawing),
);
save('ringing.png', iiasa1981, iiasa1981.encode(importCsv(readFileSync(inGallery('ringing.csv'), 'utf8')).drawing));
save('rosette.png', iiasa1979, Uint8Array.from(rosette.flat(2)));
