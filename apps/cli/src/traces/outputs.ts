import { writeWhole } from '@septet/command';
import { caveatsOf, savedTrace, type Trace } from '@septet/traces';
import type { Output } from '../output-files.ts';

export interface OutputOptions {
  readonly out?: string;
  readonly html?: string;
  readonly svg?: string | true;
}

export const OUTPUTS = ['out', 'html', 'svg'] as const;

export async function writeOutputs(
  outputs: readonly Output<keyof OutputOptions>[],
  trace: Trace,
  folding: { readonly all: boolean | undefined },
): Promise<void> {
  if (outputs.length === 0) return;
  const { pageOf, pictureOf } = await import('@septet/trace-files');
  const writers = { out: savedTrace, html: pageOf, svg: pictureOf };
  for (const { option, path } of outputs) {
    await writeWhole(path, [Buffer.from(writers[option](trace, folding))]);
    if (path !== '-') console.error(`Wrote ${path}.`);
  }
  for (const caveat of caveatsOf(trace)) console.error(caveat);
}
