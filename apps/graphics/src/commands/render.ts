import { statSync } from 'node:fs';
import { operate } from '@septet/client';
import { Failure, UsageError, writeWhole } from '@septet/command';
import { printable } from '@septet/core';
import {
  createDevice,
  DEFAULT_IMAGE,
  interpret,
  pictureOf,
  shapesOf,
  svgParts,
  toPng,
} from '@septet/graphics/codecs/display';
import { displayService, type Image, type Watch } from '@septet/primitives/graphics';
import type { Registry } from '@septet/registry';
import { displayAt, PROTOCOLS, readPicture, type PictureOptions } from './pictures.ts';

interface Options extends PictureOptions {
  readonly out: string;
  readonly size?: number;
  readonly channel: number;
}

interface Rendered extends Pick<Image, 'notes'> {
  readonly parts: Uint8Array[];
}

/** The picture goes through the protocol all the same, so that it looks as it would on a display. */
async function renderFile(path: string, { format, size, channel }: Watch, options: Options): Promise<Rendered> {
  const { dialect } = PROTOCOLS[options.protocol];
  const { drawing, stream } = await readPicture(path, options);
  const { device, failure } = drawing ? { device: createDevice() } : interpret(dialect, [stream]);
  if (failure !== undefined) throw new Failure(`Cannot draw ${path}: ${failure}`);
  const shapes = drawing ? shapesOf(dialect, drawing, device, channel) : pictureOf(device, channel).shapes;
  const parts =
    format === 'png' ? [toPng({ shapes }, size)] : Array.from(svgParts(shapes, size), (part) => Buffer.from(part));
  return { parts, notes: device.notes };
}

function renderHost(registry: Registry, name: string, watch: Watch, options: Options): Promise<Rendered> {
  return operate(registry, { at: displayAt(name, options) }, async ({ connect }) => {
    const connection = connect(displayService, { name: 'WATCH.request', ...watch });
    const shown = await connection.next();
    if (shown?.name !== 'PICTURE.indication') throw new Failure(connection.failure ?? 'The display has stopped.');
    return { parts: [shown.image], notes: shown.notes };
  });
}

export async function render(registry: Registry, source: string, options: Options): Promise<void> {
  const { out, size = DEFAULT_IMAGE, channel } = options;
  if (!/^-$|\.(svg|png)$/i.test(out)) throw new UsageError('--out takes a name that ends in .svg or .png.');
  const watch = { format: /\.png$/i.test(out) ? 'png' : 'svg', size, channel } as const;
  const isFile = /[./\\]/.test(source) || statSync(source, { throwIfNoEntry: false })?.isFile();
  const { parts, notes } = isFile
    ? await renderFile(source, watch, options)
    : await renderHost(registry, source, watch, options);
  for (const note of notes) console.error(printable(`display: ${note}`));
  await writeWhole(out, parts);
}
