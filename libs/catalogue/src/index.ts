import type { Dissector, Layer } from '@septet/core';
import { arpanet } from './arpanet.ts';
import { dialogue } from './dialogue.ts';
import { files } from './files.ts';
import { graphics } from './graphics.ts';
import { lan } from './lan.ts';
import { lineProcessor } from './line-processor.ts';
import { rpcnet } from './rpcnet.ts';
import { signals } from './signals.ts';
import { terminals } from './terminals.ts';
import { transport } from './transport.ts';
import { wan } from './wan.ts';

const families = [files, dialogue, transport, lan, wan, rpcnet, terminals, lineProcessor, graphics, arpanet, signals];

/** Every layer that a topology can name. */
export const layers: readonly Layer[] = families.flatMap((family) => family.layers);

export const dissectors: readonly Dissector[] = [
  ...new Set([
    ...layers.flatMap((layer) => layer.dissector ?? []),
    ...families.flatMap((family) => family.dissectors ?? []),
  ]),
];

export function layerNamed(name: string): Layer | undefined {
  return layers.find((layer) => layer.name === name);
}
