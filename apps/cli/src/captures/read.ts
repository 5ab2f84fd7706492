import { createReadStream } from 'node:fs';
import { CaptureDecoder, CaptureError, CaptureReader, framingsOf, isPrivate, unpacked } from '@septet/captures';
import type { CapturedConnection, CaptureProtocol, DecodedPdu } from '@septet/captures';
import { withChosenPlugins } from '@septet/client';
import { causeOf, Failure, UsageError } from '@septet/command';
import { printable, type Dissector } from '@septet/core';
import { dissectorsOf, type Registry } from '@septet/registry';
import { didYouMean } from '@septet/topology';
import { portExamples, privateLinkExample } from './examples.ts';

export interface ReadOptions {
  readonly protocol?: readonly string[] | undefined;
  readonly stack?: readonly string[] | undefined;
  readonly port?: readonly string[] | undefined;
  readonly connection?: number | undefined;
  /** The file's content, where the caller has already opened it. */
  readonly pieces?: AsyncIterable<Uint8Array>;
}

const PIECE = 256 * 1024;
/** How many kinds of unread frames a note names. */
const MOST_KINDS = 8;

/** The option has been put in lower case, and a plug-in's name may not be. */
function knownAs(text: string, names: Iterable<string>): string | undefined {
  return Array.from(names).find((name) => name.toLowerCase() === text);
}

function parseProtocol(text: string, dissectors: readonly Dissector[]): string {
  const known = [...new Set(dissectors.map(({ protocol }) => protocol))].sort();
  const name = knownAs(text, known);
  if (name !== undefined) return name;
  throw new UsageError(`There is no protocol "${text}".\n${didYouMean(text, known)}`);
}

function parsePort(text: string, protocols: readonly CaptureProtocol[]): [number, string] {
  const [, port, given = ''] = /^(\d{1,5})=(.+)$/.exec(text) ?? [];
  const framing = knownAs(given, framingsOf(protocols).keys());
  if (Number(port) <= 0xffff && framing !== undefined) return [Number(port), framing];
  throw new UsageError(
    `"${text}" is not a port and its framing. Write it like ${portExamples(protocols).join(' or ')}.`,
  );
}

function unknownLinkType([linkType, frames]: [number, number], protocols: readonly CaptureProtocol[]): string {
  const remedy = isPrivate(linkType)
    ? `It is a private one: name its protocol, as in "--stack ${privateLinkExample(protocols)}".`
    : 'Capture on an Ethernet interface, or on "any".';
  return `${frames} of the frames cannot be read, as their link type is ${linkType}. ${remedy}`;
}

function unknownProtocols(names: ReadonlySet<string>): string {
  const listed = Array.from(names, (name) => `"${printable(name)}"`).join(', ');
  return (
    `The capture names ${names.size === 1 ? 'a protocol' : 'protocols'} for which there is no dissector: ${listed}.\n` +
    'Give --topology FILE, with the topology that has the plug-in.'
  );
}

/** While there is something to show, the traffic that any network has is not worth a word. */
function unreadFrames({ passedOver }: CaptureDecoder, foundAny: boolean): string[] {
  const kinds = passedOver.filter(({ everyday }) => !everyday || !foundAny);
  const named = kinds.slice(0, MOST_KINDS).map(({ kind, frames }) => `${count(frames, 'frame')} of ${kind}`);
  const others = kinds.slice(MOST_KINDS).reduce((sum, { frames }) => sum + frames, 0);
  return kinds.length > 0 ? [`Not read: ${[...named, ...(others ? [`${others} more`] : [])].join(', ')}.`] : [];
}

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

const isWithin = (connection: CapturedConnection | undefined, number: number): boolean =>
  connection !== undefined && (connection.number === number || isWithin(connection.within, number));

/**
 * Gives each chosen PDU of a capture to `onPdu`, with the time of the first frame, and then writes to standard error
 * what could not be read. `afterEachPiece` lets the caller's output hold back the reading. It is also called last, even
 * if the file is damaged.
 */
export async function readCapture(
  shipped: Registry,
  path: string,
  options: ReadOptions,
  onPdu: (pdu: DecodedPdu, start: number) => void,
  afterEachPiece?: (last: boolean) => Promise<void> | void,
): Promise<void> {
  const registry = await withChosenPlugins(shipped);
  const [dissectors, protocols] = await Promise.all([dissectorsOf(registry), registry.all('captureProtocols')]);
  const usual = new Set((await dissectorsOf(shipped)).map(({ protocol }) => protocol));
  const pluggedIn = dissectors.map(({ protocol }) => protocol).filter((protocol) => !usual.has(protocol));
  const only = options.protocol?.map((text) => parseProtocol(text, dissectors));
  const stack = options.stack?.map((text) => parseProtocol(text, dissectors));
  const ports = new Map(options.port?.map((text) => parsePort(text, protocols)));
  const framings = framingsOf(protocols);
  const name = path === '-' ? 'The input' : path;
  const { connection } = options;
  // A framing only holds a length, so it is shown when it is asked for by name.
  const unwanted = [...framings.keys()].filter((framing) => !only?.includes(framing));
  let [frames, shown, start] = [0, 0, 0];
  const choose = (pdu: DecodedPdu): void => {
    const { protocol } = pdu.dissection;
    if (only ? !only.includes(protocol) : unwanted.includes(protocol)) return;
    if (connection !== undefined && !isWithin(pdu.connection, connection)) return;
    shown++;
    onPdu(pdu, start);
  };
  const decoder = new CaptureDecoder(choose, { dissectors, protocols, pluggedIn, stack, ports, unwanted });
  const reader = new CaptureReader((packet) => {
    if (frames++ === 0) start = packet.time;
    decoder.push(packet);
  });

  try {
    for await (const piece of unpacked(
      options.pieces ?? (path === '-' ? process.stdin : createReadStream(path, { highWaterMark: PIECE })),
    )) {
      reader.push(piece);
      await afterEachPiece?.(false);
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
    await afterEachPiece?.(true);
    if (decoder.unknownProtocols.size > 0) console.error(unknownProtocols(decoder.unknownProtocols));
  }

  if (connection !== undefined && connection > decoder.connections) {
    const has = `${name} has ${count(decoder.connections, 'connection')}, so none is number ${connection}.`;
    throw new Failure(`${has}\n"septet decode --connections" lists them.`);
  }
  const notes = Array.from(decoder.unknownLinkTypes, (each) => unknownLinkType(each, protocols));
  if (shown === 0 && notes.length > 0) throw new Failure(notes.join('\n'));
  const isExplained = decoder.advice.size > 0 || decoder.passedOver.some(({ everyday }) => !everyday);
  const hint = isExplained ? '' : ' See --port and --stack in "septet decode --help".';
  if (shown === 0) notes.push(`Found no PDU to show in ${frames} frames.${hint}`);
  for (const note of [...notes, ...unreadFrames(decoder, shown > 0), ...decoder.advice]) console.error(note);
}
