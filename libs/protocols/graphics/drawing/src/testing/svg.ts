import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { svgImporter } from '../index.ts';

export const importSvg = await svgImporter(() =>
  readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')),
);
