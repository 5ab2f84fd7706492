import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { pcapngHeader, pcapngPacket } from '@septet/captures';
import { concat } from '@septet/core';
import { expect, test } from 'vitest';
import { conversation, options } from '../../apps/iso/src/captures/testing/build.ts';
import { ACCEPT, CONNECT, DATA, FINISH, REFUSE } from '../../apps/iso/src/layers/testing/samples.ts';
import { decodeFile, ethernet, pcap } from '../../libs/network/captures/src/testing/build.ts';
import { wrappings } from '../../libs/network/captures/src/testing/wrappings.ts';
import { judge, recording } from '../support/judges.ts';
import { useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();
const PROTOCOLS = ['ses', 'pres', 'acse', 'mms', 's7comm'];

/** Each frame with each of the protocols in it, as `7 acse`: as tshark finds them, and as we do. */
async function readings(context, file) {
  const env = { ...process.env, WIRESHARK_CONFIG_DIR: workspace.path('none') };
  const asked = ['-n', '-r', file, '-T', 'fields', '-e', 'frame.protocols'];
  const { stdout } = await promisify(execFile)(judge(context, 'tshark'), asked, { env });
  const theirs = stdout.split('\n').flatMap((line, index) => line.split(':').map((name) => [index + 1, name]));
  const ours = decodeFile(readFileSync(file), options).map(({ frame, protocol }) => [frame, protocol]);
  return [ours, theirs].map(
    (found) => new Set(found.filter(([, name]) => PROTOCOLS.includes(name)).map((pair) => pair.join(' '))),
  );
}

test.for([
  ['acse-accept.pcap', 14],
  ['acse-refuse.pcapng', 7],
  ['COTP_Example.pcapng', 0],
  ['manual-test-capture.pcapng', 242],
  ['mms-browse-read.pcap', 70],
  ['mms-refused-login.pcap', 4],
  ['mms-write-report.pcap', 50],
  ['mms.pcap', 491],
  ['p772-transfer-success.pcap', 22],
  ['rdp-to-ssl.pcap', 0],
  ['rdp-x509.pcap', 0],
  ['s7comm_downloading_block_db1.pcap', 48],
  ['s7comm_varservice_libnodavedemo.pcap', 16],
  ['s7ident.pcap', 22],
  ['sita-x25-a.pcap', 0],
  ['wincc_s300_setup-alarm-read-write.pcapng', 164],
  ['x400-ping-success.pcap', 12],
])('the upper layers are found in the same frames as tshark finds them in %s', async ([name, count], context) => {
  const file = recording(context, name);
  const [ours, theirs] = await readings(context, file);
  expect(ours).toEqual(theirs);
  expect(ours.size).toBe(count);
  const damaged = decodeFile(readFileSync(file), options).filter(({ error }) => error);
  expect(damaged.filter(({ protocol }) => PROTOCOLS.includes(protocol))).toEqual([]);
});

test('the same holds for a capture that begins in the middle of a connection', async (context) => {
  const file = workspace.write('late.pcap', pcap(conversation([`<${ACCEPT}`, DATA, FINISH])));
  const [ours, theirs] = await readings(context, file);
  expect([ours, ours.size]).toEqual([theirs, 6]);
  expect((await workspace.run(['decode', file])).stderr).toContain('add "--stack pres,mms"');
});

test('the same holds inside what mirror ports and hosts wrap frames in', async (context) => {
  const wrapped = wrappings(new Uint8Array())
    .map((_, index) => wrappings(conversation([CONNECT], { port: 5000 + index })[0])[index])
    .filter(([name]) => !name.endsWith('*'));
  const packets = wrapped.map(([, , octets], index) => pcapngPacket({ interface: index, date: index, octets }));
  const header = pcapngHeader(wrapped.map(([, linkType]) => ({ linkType })));
  const found = await readings(context, workspace.write('wrapped.pcapng', concat([header, ...packets])));
  const missed = found.map((frames) =>
    wrapped.map(([name]) => name).filter((_, index) => !frames.has(`${index + 1} mms`)),
  );
  expect(missed).toEqual([[], []]);
});

test('a value and a refusal of the recordings are on their lines', async (context) => {
  const read = await workspace.septet('decode', recording(context, 'mms-write-report.pcap'), '-p', 'mms');
  expect(read).toMatch(/^ +10 .*GGIO1\$MX\$AnIn1\$mag\$f\n +11 .* 0\.891207$/m);
  const refusal = await workspace.septet('decode', recording(context, 'acse-refuse.pcapng'));
  expect(refusal).toMatch(/^ +8 .* acse +ABRT .*authentication failure$/m);
});

test('connections are listed, and one is kept', async () => {
  const [first, second] = [
    conversation([CONNECT, `<${ACCEPT}`]),
    conversation([CONNECT, `<${REFUSE}`], { port: 5001 }),
  ];
  const file = workspace.write('two.pcap', pcap([first[0], ...second, first[1]]));
  const [table, json, kept, absent] = await Promise.all([
    workspace.septet('decode', file, '--connections'),
    workspace.septet('decode', file, '--connections', '--json'),
    workspace.septet('decode', file, '--connection', '2', '-p', 'acse'),
    workspace.run(['decode', file, '--connection', '3']),
  ]);
  expect(table).toMatch(/^2 +192\.0\.2\.1:5001 +192\.0\.2\.2:102 +2-3 .* cotp ses pres acse mms +ABRT .*failure$/m);
  expect(json.trim().split('\n').map(JSON.parse)).toMatchObject([
    { connection: 1, source: '192.0.2.1:5000', firstFrame: 1, lastFrame: 4, pdus: 2 },
    { connection: 2, source: '192.0.2.1:5001', firstFrame: 2, lastFrame: 3, pdus: 2 },
  ]);
  expect(kept).toMatch(/^ +2 .*AARQ.*\n +3 .*ABRT.*\n$/);
  expect([absent.code, absent.stderr]).toEqual([1, expect.stringContaining('has 2 connections')]);
});

test('frames of an unknown kind are counted and named', async () => {
  const input = pcap(Array(3).fill(ethernet('88b5 0000')), { linkType: 1 });
  const { stderr } = await workspace.run(['decode', '-'], { input });
  expect(stderr).toBe('Found no PDU to show in 3 frames.\nNot read: 3 frames of ethertype 88b5.\n');
});
