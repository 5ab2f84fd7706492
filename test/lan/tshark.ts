import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { judge } from '../support/judges.ts';

/**
 * tshark knows none of ECMA's upper layers, so it guesses one of these from the first octets of user data, which may be
 * random, and then finds its own guess malformed.
 */
const GUESSES = ['atn-ulcs', 'h1', 'mms', 's7comm', 'ses', 'smb', 'smpp', 't125'];

/** One object for each frame, with a list of values for each field, as tshark reads the file without preferences. */
export async function tshark(context, file, fields, ...parameters) {
  const asked = ['-n', '-r', file, '-T', 'fields', ...fields.flatMap((field) => ['-e', field]), ...parameters];
  asked.push(...GUESSES.flatMap((protocol) => ['--disable-protocol', protocol]));
  const env = { ...process.env, WIRESHARK_CONFIG_DIR: `${file}.none` };
  const { stdout } = await promisify(execFile)(judge(context, 'tshark'), asked, { env, maxBuffer: 2 ** 28 });
  const rows = stdout.split('\n').filter(Boolean);
  return rows.map((row) =>
    Object.fromEntries(row.split('\t').map((cell, index) => [fields[index], cell ? cell.split(',') : []])),
  );
}

const TPDU_TYPES = { 1: 'ED', 2: 'EA', 5: 'RJ', 6: 'AK', 7: 'ER', 8: 'DR', 12: 'DC', 13: 'CC', 14: 'CR', 15: 'DT' };

/** Each TPDU that tshark has found, as its frame and type. The rows need `frame.number` and `cotp.type`. */
export const tpdusIn = (rows) =>
  rows.flatMap((row) => row['cotp.type'].map((type) => `${row['frame.number']} ${TPDU_TYPES[Number(type)]}`));

export async function decode(workspace, ...parameters) {
  const lines = (await workspace.septet('decode', '--json', ...parameters)).split('\n');
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

export const listed = (pdus, protocol) =>
  pdus.filter((pdu) => pdu.protocol === protocol).map(({ frame, type }) => `${frame} ${type}`);
