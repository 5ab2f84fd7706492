import { toLocal, toTransfer, validateImage } from '@septet/osi/codecs/data-syntax';
import { DialogueError, requireLength, requireTokens, RIGHTS } from '@septet/osi/codecs/dialogue';
import type { Connection, On, Out } from '../connection.ts';
import { compress, decompress } from '../wire/compression.ts';
import { encodeWithin } from './messages.ts';

export function setImage(connection: Connection, { name: _, ...image }: On<'P-DATA-IMAGE.request'>): void {
  validateImage(image);
  connection.image = image;
}

/** Compression comes after formatting, and leaves the transparent data alone (3.3.2.9). */
export function requestData(connection: Connection, request: On<'P-DATA.request'>, out: Out): void {
  const { dialogue, image, syntaxes, compression, ssduSize } = connection;
  const { transparentData, formattedData: local } = request;
  requireTokens(dialogue, 'here', RIGHTS.data);
  const formatted = image && local.length > 0 ? toTransfer(image, syntaxes, local) : local;
  requireLength(formatted, out.config.maxSsduSize, 'the formatted data');
  const shorter = compression ? compress(formatted) : undefined;
  const message = { name: 'DTQ', transparentData, formattedData: shorter ?? formatted, compressed: !!shorter } as const;
  out.down({ name: 'S-DATA.request', userData: encodeWithin(message, ssduSize) });
}

export function receiveData(connection: Connection, message: On<'DTQ'>, out: Out): void {
  const { dialogue, image, syntaxes, decompression } = connection;
  const { transparentData, compressed } = message;
  requireTokens(dialogue, 'there', RIGHTS.data);
  if (compressed && !decompression) throw new DialogueError('compression was not agreed');
  const formattedData = compressed ? decompress(message.formattedData, out.config.maxSsduSize) : message.formattedData;
  if (!image || formattedData.length === 0)
    return out.up({ name: 'P-DATA.indication', transparentData, formattedData });
  const local = toLocal(image, syntaxes, formattedData);
  out.up({ name: 'P-DATA.indication', transparentData, formattedData: local, imageIdentifier: image.identifier });
}
