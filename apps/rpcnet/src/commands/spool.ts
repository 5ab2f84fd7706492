import { readFile, stat } from 'node:fs/promises';
import { parse } from 'node:path';
import { findService, operate } from '@septet/client';
import { decodeText, TextError } from '@septet/codecs/text';
import { Failure } from '@septet/command';
import { printable } from '@septet/core';
import { spoolService, type FileKind } from '@septet/primitives/spool';
import type { Registry } from '@septet/registry';
import { LARGEST_SPOOL_FILE } from '@septet/rpcnet/spool';
import { storageError } from '@septet/storage';
import { layerAt } from './places.ts';

interface Options {
  readonly from?: string;
  readonly kind: FileKind;
  readonly device: string;
  readonly native?: boolean;
  readonly encoding?: string;
  readonly wait: boolean;
}

/** Text goes as UTF-8 with line feeds, however it was saved. */
async function contentOf(file: string, { native, encoding }: Options): Promise<Uint8Array> {
  try {
    const stats = await stat(file);
    if (!stats.isFile() || stats.size > LARGEST_SPOOL_FILE) {
      throw new Failure(
        `${file}: a spool file is an ordinary file of at most ${LARGEST_SPOOL_FILE / 2 ** 20} MiB.\nUse "septet copy" for a larger one.`,
      );
    }
    const octets = await readFile(file);
    return native ? octets : new TextEncoder().encode(decodeText(octets, { encoding }).replace(/\r\n?/g, '\n'));
  } catch (error) {
    if (error instanceof Failure) throw error;
    if (error instanceof TextError)
      throw new Failure(`${file}: ${error.message}\nOr give --encoding, or --native to send it as it is.`);
    throw new Failure(`${file}: ${storageError(error).message}.`);
  }
}

const tagField = (text: string): string =>
  text
    .normalize()
    .replace(/[^!-~\xa1-\xff]/gu, '_')
    .slice(0, 8);

export async function send(registry: Registry, file: string, host: string, options: Options): Promise<void> {
  const { name, ext } = parse(file);
  const { kind, device, native = false } = options;
  const job = {
    kind,
    device,
    native,
    fileName: tagField(name),
    fileType: tagField(ext.slice(1)),
    content: await contentOf(file, options),
  };
  const request = { name: 'spool', at: layerAt('rpcnet-spool', options.from), tidies: true };
  await operate(registry, request, async ({ plan, provider, connect, signal }) => {
    const { host: destination } = findService(plan, layerAt('rpcnet-spool', host));
    const connection = connect(spoolService, { name: 'SUBMIT.request', destination, acknowledge: true, ...job });
    signal.addEventListener('abort', () => connection.close());
    let id: string | undefined;
    let answer = await connection.next();
    for (; answer?.name === 'QUEUED.indication' || answer?.name === 'RETRY.indication';) {
      if (answer.name === 'QUEUED.indication') id = answer.id;
      else console.error(printable(`${destination}: ${answer.explanation}. The file waits in the queue.`));
      if (id && !options.wait) break;
      answer = await connection.next();
    }
    connection.close();
    const queued = `in the queue of ${provider.host} as ${id}`;
    if (signal.aborted && id)
      console.error(`The file stays ${queued}. "septet rpcnet spool cancel ${provider.host} ${id}" takes it out.`);
    signal.throwIfAborted();
    if (answer?.name === 'QUEUED.indication') return console.log(printable(`${file} is ${queued}.`));
    if (answer?.name === 'SUBMIT.confirm') {
      const blocks = answer.blocks === 1 ? '1 block' : `${answer.blocks} blocks`;
      return console.log(printable(`Delivered ${file} to ${destination}: ${blocks} in the ${answer.format} format.`));
    }
    // An abort that stands in for a lost service says nothing of the file.
    const verdict = answer?.name === 'ABORT.indication' && !connection.failure ? answer : undefined;
    if (verdict?.inDoubt) {
      throw new Failure(
        `${file} was sent, but not confirmed: ${verdict.explanation}.\n"septet rpcnet spool received ${destination}" shows whether it arrived.`,
      );
    }
    if (verdict?.explanation) throw new Failure(`${file} was not delivered: ${verdict.explanation}.`);
    const stopped = `The spool system of ${provider.host} has stopped`;
    throw new Failure(
      id
        ? `${stopped}. ${file} is ${queued}, and is delivered when that runs again.\nDo not send it again.`
        : `${stopped}, and did not say that it had taken ${file}.\nWhen it runs again, look in its queue before you send the file again.`,
    );
  });
}
