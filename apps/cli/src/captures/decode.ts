import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { CaptureDecoder, CaptureError, CaptureReader, isFraming, LINK_TYPES, unpacked } from '@septet/captures';
import type { DecodedPdu, FramingName } from '@septet/captures';
import { withChosenPlugins } from '@septet/client';
import { causeOf, Failure, UsageError } from '@septet/command';
import type { Dissector } from '@septet/core';
import { dissectorsOf, type Registry } from '@septet/registry';
import { didYouMean } from '@septet/topology';
import { jsonLine, textLines, type Detail } from './pdu-lines.ts';

interface DecodeOptions extends Detail {
  readonly json?: boolean;
  readonly protocol?: readonly string[];
  readonly stack?: readonly string[];
  readonly port?: readonly string[];
}

function checkProtocols(dissectors: readonly Dissector[], names: readonly string[]): void {
  const known = [...new Set(dissectors.map(({ protocol }) => protocol))].sort();
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new UsageError(`There is no protocol "${unknown}".\n${didYouMean(unknown, known)}`);
}

function parsePort(text: string): [number, FramingName] {
  const [, port, framing = ''] = /^(\d{1,5})=(\w+)$/.exec(text) ?? [];
  if (Number(port) <= 0xffff && isFraming(framing)) return [Number(port), framing];
  throw new UsageError(`"${text}" is not a port and its framing. Write it like 10102=tpkt or 11998=xot.`);
}

/** A framing only holds a length, so it is shown when it is asked for by name. */
function wanted({ dissection }: DecodedPdu, protocols: readonly string[] | undefined): boolean {
  return protocols ? protocols.includes(dissection.protocol) : !isFraming(dissection.protocol);
}

function unknownLinkType([linkType, frames]: [number, number]): string {
  const remedy =
    linkType >= LINK_TYPES.firstUser && linkType <= LINK_TYPES.lastUser
      ? 'It is a private one: name its protocol, as in "--stack lapb".'
      : 'Capture on an Ethernet interface, or on "any".';
  return `${frames} of the frames cannot be read, as their link type is ${linkType}. ${remedy}`;
}

export async function decode(registry: Registry, path: string, options: DecodeOptions): Promise<void> {
  const { json, protocol: protocols, stack = [], port = [] } = options;
  const dissectors = await dissectorsOf(await withChosenPlugins(registry));
  checkProtocols(dissectors, [...(protocols ?? []), ...stack]);
  const name = path === '-' ? 'The input' : path;
  let [frames, shown, start] = [0, 0, 0];
  let lines = '';
  const show = (pdu: DecodedPdu): void => {
    if (!wanted(pdu, protocols)) return;
    shown++;
    lines += `${json ? jsonLine(pdu, options) : textLines(pdu, start, options)}\n`;
  };
  const print = async (): Promise<void> => {
    const ready = lines === '' || process.stdout.write(lines);
    lines = '';
    if (!ready) await once(process.stdout, 'drain');
  };
  const decoder = new CaptureDecoder(show, { dissectors, stack, ports: new Map(port.map(parsePort)) });
  const reader = new CaptureReader((packet) => {
    if (frames++ === 0) start = packet.time;
    decoder.push(packet);
  });

  try {
    for await (const piece of unpacked(path === '-' ? process.stdin : createReadStream(path))) {
      reader.push(piece);
      await print();
    }
    reader.end();
  } catch (error) {
    if (error instanceof CaptureError) {
      const rest = frames > 0 ? ' All that comes before is decoded; for the rest, get the file again.' : '';
      throw new Failure(`${name} ${error.message}.${rest}`);
    }
    throw (error as NodeJS.ErrnoException).syscall ? new Failure(`Cannot read ${path}: ${causeOf(error)}.`) : error;
  } finally {
    decoder.end();
    await print();
  }

  const notes = Array.from(decoder.unknownLinkTypes, unknownLinkType);
  if (shown === 0 && notes.length > 0) throw new Failure(notes.join('\n'));
  if (shown === 0)
    notes.push(`Found no PDU to show in ${frames} frames. See --port and --stack in "septet decode --help".`);
  for (const note of notes) console.error(note);
}
