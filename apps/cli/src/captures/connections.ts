import type { DecodedPdu } from '@septet/captures';
import { formatTable } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { readCapture, type ReadOptions } from './read.ts';

/** One line of `--json`. */
interface Row {
  readonly connection: number;
  readonly source: string;
  readonly destination: string;
  readonly protocols: string[];
  readonly firstFrame: number;
  lastFrame: number;
  readonly time: number;
  seconds: number;
  /** Of its lowest protocol. */
  pdus: number;
  octets: number;
  /** The summary of its last PDU, which tends to say how it ended. */
  last: string;
}

const LONGEST_SUMMARY = 72;

function tableOf(rows: readonly Row[], start: number): string {
  const heading = ['N', 'FROM', 'TO', 'FRAMES', 'START', 'SECONDS', 'PDUS', 'OCTETS', 'PROTOCOLS', 'LAST'];
  const cells = rows.map((row) => [
    ...[row.connection, row.source, row.destination, `${row.firstFrame}-${row.lastFrame}`],
    ...[(row.time - start).toFixed(3), row.seconds.toFixed(3), row.pdus, row.octets, row.protocols.join(' ')],
    row.last.length > LONGEST_SUMMARY ? `${row.last.slice(0, LONGEST_SUMMARY)}…` : row.last,
  ]);
  return formatTable([heading, ...cells.map((row) => row.map((cell) => printable(String(cell))))]);
}

export async function listConnections(
  registry: Registry,
  path: string,
  options: ReadOptions & { readonly json?: boolean },
): Promise<void> {
  const rows = new Map<number, Row>();
  let [began, pdus] = [0, 0];
  const note = ({ frame, time, dissection, octets, connection: highest }: DecodedPdu, start: number): void => {
    began = start;
    pdus++;
    for (let connection = highest; connection; connection = connection.within) {
      const { number, source, destination } = connection;
      let row = rows.get(number);
      if (!row) {
        const ends = { connection: number, source, destination, protocols: [], firstFrame: frame, lastFrame: frame };
        rows.set(number, (row = { ...ends, time, seconds: 0, pdus: 0, octets: 0, last: '' }));
      }
      if (!row.protocols.includes(dissection.protocol)) row.protocols.push(dissection.protocol);
      if (dissection.protocol === row.protocols[0]) {
        row.pdus++;
        row.octets += octets.length;
      }
      row.lastFrame = frame;
      row.seconds = Math.round((time - row.time) * 1e6) / 1e6;
      row.last = dissection.summary;
    }
  };
  await readCapture(registry, path, options, note, (last) => {
    if (!last) return;
    const sorted = [...rows.values()].sort((a, b) => a.connection - b.connection);
    if (options.json) for (const row of sorted) console.log(JSON.stringify(row));
    else if (sorted.length > 0) console.log(tableOf(sorted, began));
    if (sorted.length === 0 && pdus > 0)
      console.error(`None of the ${pdus} PDUs belongs to a connection that is followed.`);
  });
}
