import { expect, test } from 'vitest';
import { decode, tshark } from '../lan/tshark.ts';
import { eventually, useNetwork } from '../support/network.ts';

const network = useNetwork('teletex');
const LETTER = `Chère Zoë,\n${'A line of a long page.\n'.repeat(200)}\fPage two\n`;

async function exchange(from, to, content = LETTER) {
  const receiver = network.start(['teletex', 'receive', to]);
  await receiver.waitFor(/listening/);
  const sent = await network.septet('teletex', 'send', network.write(`${from}.txt`, content), from, to);
  return { sent, ...(await receiver.done) };
}

test.each([
  ['bonn', 'berlin', Buffer.from(`\ufeff${LETTER.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['paris', 'berlin', LETTER],
  ['oslo', 'bergen', LETTER],
])('a document goes from %s to %s, however it was saved', async (from, to, content) => {
  const { sent, code, stdout, stderr } = await exchange(from, to, content);
  expect([code, stdout]).toEqual([0, LETTER]);
  expect(stderr).toMatch(`document from ${from}`);
  expect(sent).toBe(`${to} confirmed ${Buffer.byteLength(LETTER)} octets.\n`);
});

test('the trace of a document crosses every layer of both terminals', async () => {
  await eventually(async () => {
    const places = JSON.parse(await network.septet('trace', '--json')).map(({ host, layer }) => `${host}/${layer}`);
    for (const layer of ['t70', 'x25', 'x75'])
      expect(places).toEqual(expect.arrayContaining([`oslo/${layer}`, `bergen/${layer}`]));
  }, 20_000);
});

test('tshark reads a document on the packet-switched network as LAPB, X.25 and transport', async (context) => {
  const file = network.path('line.pcapng');
  const capture = network.start(['capture', '--out', file, '--medium', 'paris-line']);
  await capture.waitFor(/listening/);
  expect((await exchange('paris', 'lyon')).stdout).toBe(LETTER);
  capture.child.kill('SIGINT');
  await capture.done;

  const fields = [
    '_ws.malformed',
    'lapb.control.n_s',
    'x25.lcn',
    'x25.called_address',
    'x25.calling_address',
    'cotp.type',
    'cotp.tpdu_size',
  ];
  const rows = await tshark(context, file, fields, '-o', 'x25.payload_check_data:TRUE');
  const all = (field) => rows.flatMap((row) => row[field]);
  expect(all('_ws.malformed')).toEqual([]);
  expect(new Set(all('x25.lcn'))).toEqual(new Set(['2047']));
  expect([all('x25.called_address'), all('x25.calling_address')]).toEqual([['1002'], ['1001']]);
  expect(all('cotp.tpdu_size')).toEqual(['2048', '2048']);
  expect(all('cotp.type').map(Number)).toEqual([14, 13, 15, 15, 15, 15, 15]);
  const ours = (await decode(network, file)).filter(({ protocol, type }) => protocol === 'lapb' && type === 'I');
  expect(ours.map(({ fields }) => fields.find(({ name }) => name === 'N(S)').value)).toEqual(
    all('lapb.control.n_s').map(Number),
  );
});

test.each([
  [['send', '-', 'paris', 'lyon'], /out of order\.\nRun "septet teletex receive lyon" first/],
  [['send', '-', 'paris', 'oslo'], /out of order\.\nRun "septet teletex receive oslo" first/],
  [['send', '-', 'paris', '9999'], /not obtainable/],
  [['send', 'missing.txt', 'paris', 'lyon'], /missing\.txt cannot be read/],
  [['receive', 'pspdn'], /has no t70 layer\.\nName one of: paris, lyon/],
])('teletex %j fails with its cause', async (parameters, message) => {
  const { code, stderr } = await network.run(['teletex', ...parameters], { input: 'text' });
  expect(stderr).toMatch(message);
  expect(code).toBe(1);
});
