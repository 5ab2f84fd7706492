import type { DecodedPdu } from '@septet/captures';
import type { Registry } from '@septet/registry';
import { listConnections } from './connections.ts';
import { Listing } from './listing.ts';
import { detailLines, jsonLine, type Detail } from './pdu-lines.ts';
import { readCapture, type ReadOptions } from './read.ts';

interface DecodeOptions extends Detail, ReadOptions {
  readonly json?: boolean;
  readonly connections?: boolean;
}

export async function decode(registry: Registry, path: string, options: DecodeOptions): Promise<void> {
  if (options.connections) return listConnections(registry, path, options);
  const listing = new Listing();
  const show = (pdu: DecodedPdu, start: number): void => {
    if (options.json) return listing.addRaw(jsonLine(pdu, options));
    listing.addPdu(pdu, start);
    if (options.verbose || options.data) for (const line of detailLines(pdu, options)) listing.addLine(line);
  };
  await readCapture(registry, path, options, show, () => listing.print());
}
