import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { ServiceQuery } from '@septet/client';
import { decodeText, TextError } from '@septet/codecs/text';
import { about, Failure } from '@septet/command';
import { printable } from '@septet/core';
import type { Dialect } from '@septet/graphics/codecs/display';
import { importCsv, svgImporter, type DecimalMark, type Imported } from '@septet/graphics/drawing';
import { iiasa1979, iiasa1981 } from '@septet/graphics/iiasa';
import { ngpDialect } from '@septet/graphics/ngp';
import type { Drawing } from '@septet/primitives/graphics';
import { installation } from '@septet/registry';

/** Each protocol, and the layer that serves it. */
export const PROTOCOLS = {
  ngp: { layer: 'ngp', dialect: ngpDialect() as Dialect },
  'iiasa-1979': { layer: 'iiasa', dialect: iiasa1979 as Dialect },
  'iiasa-1981': { layer: 'iiasa', dialect: iiasa1981 as Dialect },
};

export interface PictureOptions {
  readonly protocol: keyof typeof PROTOCOLS;
  readonly raw?: boolean;
  readonly encoding?: string;
  readonly decimal?: DecimalMark;
}

const LARGEST_FILE = 48 * 1024 * 1024;

export async function importSvg(text: string): Promise<Imported> {
  return (await svgImporter(() => readFileSync(join(installation.root, 'dist', 'resvg.wasm'))))(text);
}

/** The drawing in the octets of a user's file, and what cannot be sent of it. */
export async function pictureIn(
  octets: Buffer,
  name: string,
  options: Pick<PictureOptions, 'encoding' | 'decimal'> = {},
): Promise<Imported> {
  try {
    const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(octets.toString('latin1', 0, 200))?.[1];
    const text = decodeText(octets, { encoding: options.encoding ?? declared });
    // Some programs head a table with names like <DATE>.
    return /^\s*<(?!\w+>[,;|\t])/.test(text) ? await importSvg(text) : importCsv(text, options.decimal);
  } catch (error) {
    throw error instanceof TextError ? new Failure(`${name}:${error.line}: ${error.message}`) : error;
  }
}

/** Reads a user's picture, and prints what cannot be sent of it. */
export async function readPicture(
  path: string,
  options: PictureOptions,
): Promise<{ drawing?: Drawing; stream: Uint8Array }> {
  try {
    if (statSync(path).size > LARGEST_FILE) throw new Failure(`${path} is larger than a picture may be: 48 MiB.`);
    const octets = readFileSync(path);
    if (options.raw) return { stream: octets };
    const { drawing, warnings } = await pictureIn(octets, path, options);
    for (const warning of warnings) console.error(printable(`warning: ${warning}`));
    return { drawing, stream: new Uint8Array() };
  } catch (error) {
    throw about('read', path, error);
  }
}

/** The layer of the chosen protocol on a host, or on any host if none is named. */
export function displayAt(host: string | undefined, { protocol }: PictureOptions): ServiceQuery {
  return { layer: PROTOCOLS[protocol].layer, host, example: 'graphics' };
}
