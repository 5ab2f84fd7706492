import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { dt, ipv4, pcap, tcp, tpkt } from '../../apps/osi/src/captures/testing/build.ts';
import { recording } from '../support/judges.ts';
import { useWorkspace } from '../support/network.ts';
import { decode, listed, tpdusIn, tshark } from './tshark.ts';

const workspace = useWorkspace();
const valueOf = ({ fields }, name) => fields.find((field) => field.name === name)?.value;

test.for([
  'COTP_Example.pcapng',
  'manual-test-capture.pcapng',
  'mms.pcap',
  'p772-transfer-success.pcap',
  'rdp-to-ssl.pcap',
  'rdp-x509.pcap',
  's7comm_downloading_block_db1.pcap',
  's7comm_varservice_libnodavedemo.pcap',
  's7ident.pcap',
  'wincc_s300_setup-alarm-read-write.pcapng',
  'x400-ping-success.pcap',
])('decode finds the same TPDUs as tshark in %s', async (name, context) => {
  const file = recording(context, name);
  const [rows, pdus] = await Promise.all([
    tshark(context, file, ['frame.number', 'cotp.type', 'tpkt.length', 'cotp.eot'], '-Y', 'cotp'),
    decode(workspace, file, '--protocol', 'cotp'),
  ]);
  expect(pdus.length).toBeGreaterThan(0);
  expect(pdus.map(({ frame, type }) => `${frame} ${type}`)).toEqual(tpdusIn(rows));
  expect(pdus.map(({ length }) => length + 4)).toEqual(rows.flatMap((row) => row['tpkt.length'].map(Number)));
  const ends = pdus.filter(({ type }) => type === 'DT').map((pdu) => valueOf(pdu, 'end of TSDU'));
  expect(ends).toEqual(rows.flatMap((row) => row['cotp.eot'].map((end) => /1|true/i.test(end))));
});

test('decode agrees with tshark on a recording of a real X.25 line', async (context) => {
  const file = recording(context, 'sita-x25-a.pcap');
  const fields = {
    'lapb.control.n_s': ['lapb', 'N(S)'],
    'lapb.control.n_r': ['lapb', 'N(R)'],
    'x25.lcn': ['x25', 'channel'],
    'x25.p_s': ['x25', 'P(S)'],
    'x25.p_r': ['x25', 'P(R)'],
  };
  const [rows, pdus] = await Promise.all([tshark(context, file, Object.keys(fields)), decode(workspace, file)]);
  for (const [field, [protocol, name]] of Object.entries(fields)) {
    const ours = rows.map((_row, index) => pdus.find((pdu) => pdu.frame === index + 1 && pdu.protocol === protocol));
    expect(ours.map((pdu) => pdu && valueOf(pdu, name))).toEqual(rows.map((row) => row[field].map(Number)[0]));
  }
  expect([listed(pdus, 'lapb').length, listed(pdus, 'x25').length, pdus.length]).toEqual([55, 40, 95]);
});

const sample = pcap([ipv4(tcp(0, dt(1))), ipv4(tcp(10, dt(2)))]);

test('a packed capture is read from standard input, and shown as text', async () => {
  const { code, stdout } = await workspace.run(['decode', '-', '--data'], { input: gzipSync(sample) });
  expect(code).toBe(0);
  expect(stdout).toMatch(/^ +2 +1\.000000 +192\.0\.2\.1:5000 > 192\.0\.2\.2:102 +cotp +DT 0 EOT\n +data: 000002$/m);
});

test('a secret is never shown', async () => {
  const request = tpkt('0b e0 0000 0001 40 c5 03 736563');
  const file = workspace.write('secret.pcap', pcap([ipv4(tcp(0, request))]));
  const text = await workspace.septet('decode', file, '--verbose');
  expect(text).toContain('not shown');
  expect(text + (await workspace.septet('decode', file, '--json'))).not.toContain('736563');
});

test('a file that is cut short is decoded as far as it goes, and then fails', async () => {
  const { code, stdout, stderr } = await workspace.run([
    'decode',
    '--json',
    workspace.write('cut.pcap', sample.subarray(0, -1)),
  ]);
  expect([code, JSON.parse(stdout).frame]).toEqual([1, 1]);
  expect(stderr).toContain('cut.pcap is cut short after frame 1.');
});

test.for([
  [['missing.pcap'], 1, 'Cannot read missing.pcap: there is no such file'],
  [['-'], 1, 'their link type is 147. It is a private one: name its protocol'],
  [['-', '--stack', 'lapd'], 2, 'There is no protocol "lapd"'],
  [['-', '--port', '102'], 2, 'Write it like 10102=tpkt'],
])('decode %j says what is wrong', async ([parameters, status, message]) => {
  const input = pcap([Uint8Array.of(1, 0x3f)], { linkType: 147 });
  const { code, stderr } = await workspace.run(['decode', ...parameters], { input });
  expect([code, stderr]).toEqual([status, expect.stringContaining(message)]);
});

test('capture needs a running network, and leaves the file alone without one', async () => {
  const { code, stderr } = await workspace.run(['capture', '--out', workspace.write('kept.pcap', sample)]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('No network is running')]);
  expect(await decode(workspace, 'kept.pcap')).toHaveLength(2);
});
