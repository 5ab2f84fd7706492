import { CopyError, FaultyData } from '@septet/copy';
import { LARGEST_DATA } from '@septet/osi/file';

/** Cuts text, as people save it, into lines of Latin-1. The byte-order mark and the line ends are not part of them. */
export async function* linesOf(
  batches: AsyncIterable<readonly Uint8Array[]>,
  label: string,
  encoding: string | undefined,
): AsyncIterable<Uint8Array[]> {
  // The code pages take longer to load than a small copy takes.
  const { createPieceDecoder, isKnownEncoding } = await import('@septet/codecs/text');
  if (encoding !== undefined && !isKnownEncoding(encoding)) {
    throw new CopyError(`"${encoding}" is not a known encoding.\nTry utf-8 or windows-1252.`);
  }
  let count = 0;
  const encode = (line: string): Uint8Array => {
    const fault = faultOf(line);
    count++;
    if (fault) throw new FaultyData(`${label}:${count}`, fault);
    return Buffer.from(line, 'latin1');
  };

  const decoder = createPieceDecoder(encoding);
  let rest = '';
  for await (const blocks of batches) {
    for (const block of blocks) {
      // A CR at the very end waits, as its LF may be in the next block.
      const lines = (rest + decoder.write(block)).split(/\r\n|\n|\r(?!$)/);
      rest = lines.pop() ?? '';
      yield lines.map(encode);
      if (rest.length > LARGEST_DATA + 1) encode(rest);
    }
  }
  const last = rest + decoder.end();
  if (last !== '') yield [encode(last.replace(/\r$/, ''))];
}

function faultOf(line: string): string | undefined {
  const [stranger] = /[\0\u0100-\u{10ffff}]/u.exec(line) ?? [];
  const asOctets = 'copy the file without --text.';
  if (stranger === '\0') return `this is not text.\nTo send it as it is, ${asOctets}`;
  if (stranger === '\ufffd')
    return 'this line is not valid Unicode.\nName its code page, as in --encoding windows-1252.';
  if (stranger) {
    const code = (stranger.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `"${stranger}" (U+${code}) is not in the agreed character set.\nReplace it, or ${asOctets}`;
  }
  return line.length > LARGEST_DATA
    ? `this line is longer than ${LARGEST_DATA} characters.\nBreak it, or ${asOctets}`
    : undefined;
}
