import { FLAG, terminationOf } from '@septet/codecs/rpcnet';
import { bytes, toHex } from '@septet/core';
import { expect, test } from 'vitest';
import { simulateHosts } from '../../testing/hosts.ts';
import { simulateNetwork } from '../../testing/network.ts';
import { openLu, pattern } from '../../testing/units.ts';

const text = (string) => new TextEncoder().encode(string);
const inSession = (piu) =>
  terminationOf(piu.destination) !== 0 && !(piu.flags & FLAG.internal) && piu.flags & FLAG.first;
const isBlock = (piu) => inSession(piu) && piu.text[0] === 0x00;
const isReport = (piu) => inSession(piu) && piu.text[0] === 0x20;
/** With blocks of 300 octets, this is a file of so many blocks. */
const fileOf = (blocks) => pattern(264 + 296 * (blocks - 1));

function spools({ lines, options } = {}) {
  const stored = [];
  const disk = { problem: undefined };
  const driver = () => ({
    perform: ({ channel, arrival, content }) =>
      disk.problem
        ? { channel, problem: disk.problem }
        : (stored.push({ ...arrival, content }), { channel, stored: { ...arrival, file: '' } }),
  });
  const settings = {
    applications: ['rpcnet-spool'],
    drivers: { 'rpcnet-spool': driver },
    options: { 'rpcnet-spool': { blockLength: 300 }, ...options },
  };
  const network = lines
    ? simulateNetwork(lines, settings)
    : simulateHosts({ ...settings, simulator: { handOffEvery: 3 } });
  const submit = (content, operands) => {
    const defaults = { destination: 'b', kind: 'print', fileName: 'A', fileType: 'B', device: 'PRT', native: false };
    const connection = network.sim
      .user(`${operands?.from ?? 'a'}/rpcnet-spool`)
      .connect({ name: 'SUBMIT.request', content, ...defaults, ...operands });
    return { connection, end: () => (network.sim.runUntil(() => connection.ended), connection.received.at(-1)) };
  };
  const bindTexts = () =>
    network.packets.filter(
      (piu) =>
        terminationOf(piu.destination) === 0 && [0x40, 0x48].includes(piu.text[1]) && !(piu.flags & FLAG.internal),
    );
  return {
    network,
    stored,
    disk,
    submit,
    negotiation: () => bindTexts().map((piu) => toHex(piu.text.subarray(-4), ' ')),
    blocks: () => network.packets.filter(isBlock).map((piu) => piu.text[3]),
    reports: () => network.packets.filter(isReport).map((piu) => toHex(piu.text.subarray(2), ' ')),
    lose: (...numbers) =>
      (network.intercept = (piu) =>
        isBlock(piu) && numbers.includes(piu.text[3]) && numbers.splice(numbers.indexOf(piu.text[3]), 1)),
  };
}

test('RPC-SP-1 the receiver chooses the smaller length, the format and N', () => {
  const lab = spools({
    options: { 'c/rpcnet-spool': { blockLength: 512, formats: ['native'] }, 'a/rpcnet-spool': { blockLength: 1024 } },
  });
  expect(lab.submit(text('x \n'), { destination: 'c', kind: 'punch' }).end()).toMatchObject({
    name: 'SUBMIT.confirm',
    format: 'native',
  });
  expect(lab.negotiation()).toEqual(['02 04 00 03', '02 00 02 08']);
  expect(lab.stored).toMatchObject([{ host: 'a', kind: 'punch', content: text('x \n') }]);
});

test('RPC-SP-1 an invalid destination or format is final; a receiver that is away is tried again', () => {
  const lab = spools({ options: { 'c/rpcnet-spool': { formats: ['net'] } } });
  expect(lab.submit(text('x'), { destination: 'z' }).end().outcome).toBe('unknownDestination');
  expect(lab.submit(bytes('ff'), { destination: 'c' }).end().outcome).toBe('bindRefused');
  lab.network.reconfigure('b');
  const [late, waiting] = [lab.submit(text('1')), () => lab.network.command('a/rpcnet-spool', 'queue')];
  expect([late.connection.received, waiting()]).toMatchObject([
    [{ name: 'RETRY.indication' }],
    [{ destination: 'b', octets: 1 }],
  ]);
  expect(late.end()).toMatchObject({ name: 'ABORT.indication', outcome: 'unreachable' });
  const patient = lab.submit(text('2'));
  lab.network.reconfigure();
  expect([patient.end().name, waiting()]).toEqual(['SUBMIT.confirm', []]);
});

test('RPC-SP-1 a busy receiver takes the next sender when it is free', () => {
  const lab = spools({ options: { 'b/rpcnet-spool': { receivers: 1 } } });
  const occupant = openLu(lab.network, 'c', 'OTHER');
  occupant.call('BIND', { destination: 'b', application: 'SPOOL', userData: bytes('03 01 2c 01') });
  const job = lab.submit(text('x'));
  expect(job.connection.received).toMatchObject([{ name: 'RETRY.indication', outcome: 'noPort' }]);
  occupant.issue('UNBIND');
  lab.network.command('a/rpcnet-spool', 'retry');
  expect(job.connection.received.at(-1).name).toBe('SUBMIT.confirm');
});

test('RPC-SP-2 a NET block has the tag, records without trailing blanks, and EF', () => {
  const lab = spools();
  lab.submit(text('HI  \n\né')).end();
  const tag = 'c140404040404040 c240404040404040 f8f461f0f161f0f1 d7d9e34040404040';
  expect(lab.network.packets.find(isBlock).text.subarray(2)).toEqual(bytes(`0001 20 ${tag} 02 c8c9 00 01 51 ef`));
  expect(lab.stored).toMatchObject([
    { tag: { name: 'A', type: 'B', date: '84/01/01', device: 'PRT' }, content: text('HI\n\né\n') },
  ]);
});

test('RPC-SP-2 an input file has no tag, a block that is not the last ends with FF, and what NET cannot hold goes native', () => {
  const lab = spools({ options: { 'rpcnet-spool': { blockLength: 275 } } });
  const lines = text(`${'x'.repeat(200)}\n`.repeat(2));
  expect(lab.submit(lines, { kind: 'input' }).end()).toMatchObject({ format: 'net', blocks: 2 });
  expect(lab.network.packets.filter(isBlock).map((piu) => [piu.text[4], piu.text.at(-1)])).toEqual([
    [0, 0xff],
    [0, 0xef],
  ]);
  const awkward = [text('€'), text('x'.repeat(239)), pattern(1000)];
  expect(awkward.map((content) => lab.submit(content).end().format)).toEqual(['native', 'native', 'native']);
  expect(lab.stored.map(({ content }) => content)).toEqual([lines, ...awkward]);
});

test('RPC-SP-3 over three links N is 12: the table has 24 entries, and reports come at 12, 24 and 36', () => {
  const lab = spools({ lines: ['a-b', 'b-c', 'c-d'] });
  const events = [];
  lab.network.sim.onEmission = ({ node, primitive: { name, userData } }) => {
    if (node.endsWith('spool') && /^(SEND|BREAK).request/.test(name)) events.push([name[0], userData[1]]);
  };
  lab.network.fault('c-d', { delay: 20 });
  lab.submit(fileOf(40), { destination: 'd' }).end();
  expect(events.filter(([kind]) => kind === 'B').map(([, highest]) => highest)).toEqual([12, 24, 36, 40]);
  expect(events.findIndex(([kind]) => kind === 'B')).toBe(24);
});

test('RPC-SP-3 holes are reported and sent again, and the file is put together in order', () => {
  const lab = spools({ options: { session: { disorder: 0 } } });
  lab.lose(1, 3);
  lab.submit(fileOf(6)).end();
  expect(lab.reports()[0]).toBe('00 04 02 00 01 00 03');
  expect(lab.stored).toMatchObject([{ tag: { name: 'A' }, content: fileOf(6) }]);
});

test("RPC-SP-4 the receiver's timeout reports a lost tail, which is sent again", () => {
  const lab = spools();
  lab.lose(2, 3);
  const began = lab.network.sim.now;
  expect(lab.submit(fileOf(3)).end().name).toBe('SUBMIT.confirm');
  expect([lab.reports(), lab.blocks(), lab.network.sim.now - began]).toEqual([
    ['00 01 01 00 02', '00 03 00'],
    [1, 2, 3, 2, 3],
    10_000,
  ]);
});

test("RPC-SP-4 the receiver's second timeout closes the connection", () => {
  const { network } = spools();
  const silent = openLu(network, 'a', 'OTHER');
  silent.call('BIND', { destination: 'b', application: 'SPOOL', userData: bytes('03 01 2c 01') });
  network.sim.advance(19_999);
  expect(silent.connection.take()).toMatchObject([{ name: 'BREAK.indication' }]);
  network.sim.advance(1);
  expect(silent.connection.take()).toMatchObject([{ name: 'LUSTAT.indication' }]);
});

test('RPC-SP-4 a sender without feedback stops after 2N blocks and closes; with holes, it first sends them once more', () => {
  const lab = spools({ options: { 'b/rpcnet-spool': { receivers: 0 } } });
  const receiver = openLu(lab.network, 'b', 'SPOOL');
  const accept = () => {
    receiver.call('INVITE', { bindMessage: true });
    lab.network.packets.length = 0;
    receiver.call('BIND', { action: 'accept', userData: bytes('01 2c 02 02') });
  };
  lab.submit(fileOf(9));
  accept();
  receiver.wait('LUSTAT.indication');
  expect(lab.blocks()).toEqual([1, 2, 3, 4]);
  accept();
  receiver.call('BREAK', { userData: bytes('00 02 01 00 01') });
  receiver.wait('LUSTAT.indication');
  expect(lab.blocks()).toEqual([1, 2, 3, 4, 1, 1]);
});

test('RPC-SP-4 files of one kind follow one another on one channel, which is then closed', () => {
  const lab = spools();
  lab.network.reconfigure('b');
  const jobs = [lab.submit(fileOf(2)), lab.submit(fileOf(3))];
  lab.network.reconfigure();
  expect(jobs.map((job) => job.end().blocks)).toEqual([2, 3]);
  lab.network.sim.advance(5000);
  expect([lab.negotiation().length, lab.blocks(), lab.network.command('b/services', 'sessions')]).toEqual([
    2,
    [1, 2, 3, 4, 5],
    [],
  ]);
});

test('a file that is too large, or that the receiver cannot store, is not confirmed', () => {
  const lab = spools({ options: { 'c/rpcnet-spool': { maxFileSize: 100 } } });
  expect(lab.submit(fileOf(1), { from: 'c' }).end().explanation).toBe('a spool file has at most 100 octets');
  expect(lab.submit(fileOf(1), { destination: 'c' }).end().name).toBe('ABORT.indication');
  lab.disk.problem = 'the disk is full';
  expect(lab.submit(text('x')).end().explanation).toContain('the receiver closed the connection');
  expect([lab.network.node('b/rpcnet-spool').warnings, lab.stored]).toEqual([
    ['A spool file from a is refused: the disk is full.'],
    [],
  ]);
});
