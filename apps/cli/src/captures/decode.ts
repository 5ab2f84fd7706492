import { once } from 'node:events';
import type { DecodedPdu } from '@septet/captures';
import type { Registry } from '@septet/registry';
import { listConnections } from './connections.ts';
import { jsonLine, textLines, type Detail } from './pdu-lines.ts';
import { readCapture, type ReadOptions } from './read.ts';

interface DecodeOptions extends Detail, ReadOptions {
  readonly json?: boolean;
  readonly connections?: boolean;
}

export async function decode(registry: Registry, path: string, options: DecodeOptions): Promise<void> {
  if (options.connections) return listConnections(registry, path, options);
  let lines = '';
  const show = (pdu: DecodedPdu, start: number): void => {
    lines += `${options.json ? jsonLine(pdu, options) : textLines(pdu, start, options)}\n`;
  };
  const print = async (): Promise<void> => {
    const ready = lines === '' || process.stdout.write(lines);
    lines = '';
    if (!ready) await once(process.stdout, 'drain');
  };
  await readCapture(registry, path, options, show, print);
}
