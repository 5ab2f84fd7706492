import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { importCsv } from './index.ts';
import { importSvg } from './testing/svg.ts';

test.each([
  [
    importSvg,
    '<svg viewBox="0 0 9 9"><g transform="rotate(9)"><path id="a" d="M1 1q2 2 3 3a1 1 0 0 1 2 2z"/></g><use href="#a"/><text x="1">a</text></svg>',
  ],
  [importCsv, 'Title\nx;y;z\n1;2,5;3e9\n2;"4";\n'],
])('a damaged picture file is imported or refused (%#)', (read, sample) => {
  const { accepted, refused } = fuzz(
    (octets) => read(new TextDecoder().decode(octets)),
    [new TextEncoder().encode(sample)],
    { cases },
  );
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
