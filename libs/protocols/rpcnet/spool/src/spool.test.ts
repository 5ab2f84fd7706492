import { bytes, toHex } from '@septet/core';
import { FLAG, terminationOf } from '@septet/rpcnet/codecs/piu';
import { describe, expect, test } from 'vitest';
import { decodeManagerPiu } from '../../services/src/wire/decode.ts';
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
  const queues = {};
  const disk = { problem: undefined };
  const driver = ({ host }) => {
    const queue = (queues[host] = new Map());
    const receipts = new Map();
    return {
      perform({ load, save, remove, channel, arrival, content, identity }) {
        if (load) return { loaded: { files: [...queue.values()], received: [...receipts.values()], problems: [] } };
        if (save) return (disk.full || queue.set(save.id, save), { saved: save.id, problem: disk.full });
        if (remove) return (queue.delete(remove.id), { removed: remove });
        if (disk.problem) return { channel, problem: disk.problem };
        const [id, repeated] = [identity?.id ?? Symbol(), receipts.has(identity?.id)];
        if (!repeated) stored.push({ ...arrival, content });
        receipts.set(id, { ...arrival, file: '' });
        return { channel, stored: receipts.get(id), repeated };
      },
    };
  };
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
    queues,
    queue: () => network.command('a/rpcnet-spool', 'queue'),
    submit,
    negotiation: () => bindTexts().map((piu) => toHex(decodeManagerPiu(piu.packet).message.text, ' ')),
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
  expect(lab.negotiation()).toEqual([expect.stringMatching(/^02 04 00 03( \w\w){8}$/), '02 00 02 08']);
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

describe('the queue is durable', () => {
  const contents = (lab) => lab.stored.map(({ content }) => new TextDecoder().decode(content));

  test('files that wait are sent after a restart, in their order', () => {
    const lab = spools();
    const lines = Array.from({ length: 30 }, (_, index) => `${index}\n`);
    lab.network.reconfigure('b');
    for (const line of lines) lab.submit(text(line));
    lab.network.node('a/rpcnet-spool').crash();
    lab.network.reconfigure();
    lab.network.sim.advance(5000);
    expect([contents(lab), lab.queue(), lab.queues.a.size]).toEqual([lines, [], 0]);
  });

  test.each(['neither', 'a', 'b'])('a file whose last report is lost arrives once, if %s side restarts', (side) => {
    const lab = spools();
    lab.network.intercept = isReport;
    lab.submit(text('once\n'));
    lab.network.reconfigure('b');
    lab.network.node(`${side}/rpcnet-spool`)?.crash();
    lab.network.intercept = () => false;
    lab.network.reconfigure();
    lab.network.sim.advance(60_000);
    expect([contents(lab), lab.blocks(), lab.queue()]).toEqual([['once\n'], [1, 1], []]);
    expect(lab.network.command('b/rpcnet-spool', 'received')).toHaveLength(1);
  });

  test('the same text, submitted twice, arrives twice', () => {
    const lab = spools();
    for (const job of [lab.submit(text('x\n')), lab.submit(text('x\n'))]) job.end();
    expect(contents(lab)).toEqual(['x\n', 'x\n']);
  });

  test('a file is acknowledged only if it is on disk, and only to a user that asks', () => {
    const lab = spools();
    const names = (job) => (job.end(), job.connection.received.map(({ name }) => name));
    expect(names(lab.submit(text('1')))).toEqual(['SUBMIT.confirm']);
    expect(names(lab.submit(text('2'), { acknowledge: true }))).toEqual(['QUEUED.indication', 'SUBMIT.confirm']);
    lab.disk.full = 'the disk is full';
    expect(names(lab.submit(text('3'), { acknowledge: true }))).toEqual(['ABORT.indication']);
    expect(contents(lab)).toEqual(['1\n', '2\n']);
  });

  test('a file whose user has gone is never given up: it is tried for ever, or held for the operator', () => {
    const lab = spools();
    lab.network.reconfigure('b');
    lab.submit(text('patient\n')).connection.close();
    lab.network.sim.advance(200_000);
    lab.disk.problem = 'the disk is full';
    lab.network.reconfigure();
    lab.network.sim.advance(5000);
    expect(lab.queue()).toMatchObject([{ held: expect.stringContaining('the receiver closed') }]);
    lab.disk.problem = undefined;
    lab.network.command('a/rpcnet-spool', 'retry');
    expect([contents(lab), lab.queue()]).toEqual([['patient\n'], []]);
  });

  test('a file that is given up leaves the disk, and its user hears whether it may have arrived', () => {
    const lab = spools();
    lab.network.intercept = isReport;
    const sent = lab.submit(text('1'));
    lab.network.reconfigure('b');
    const unsent = lab.submit(text('2'));
    expect([sent.end().inDoubt, unsent.end().inDoubt, lab.queues.a.size]).toEqual([true, undefined, 0]);
  });

  test('the operator cancels a file, and the others go under their own ids; the queue is bounded', () => {
    const lab = spools({ options: { 'rpcnet-spool': { maxFiles: 3 } } });
    const cancel = (id) => lab.network.command('a/rpcnet-spool', 'cancel', { id });
    lab.network.reconfigure('b');
    const jobs = ['1', '2', '3', '4'].map((line) => lab.submit(text(line)));
    expect(jobs[3].end().explanation).toBe('3 files are waiting already');
    lab.network.intercept = isBlock;
    lab.network.reconfigure();
    lab.network.sim.advance(2000);
    cancel(lab.queue()[1].id);
    lab.network.intercept = () => false;
    expect(jobs.slice(0, 3).map((job) => job.end().explanation)).toEqual([
      undefined,
      'the operator cancelled it',
      undefined,
    ]);
    expect([contents(lab), lab.queues.a.size]).toEqual([['1\n', '3\n'], 0]);
    expect(() => cancel('0')).toThrow('No file in the queue has that id');
  });

  test('files that a replica with no queue on disk hands over are written there, and sent once', () => {
    const lab = spools();
    lab.network.reconfigure('b');
    lab.submit(text('old\n'));
    const [state] = lab.network.node('a/rpcnet-spool').states;
    delete state.queue;
    for (const sender of state.senders.values()) for (const job of sender.jobs) delete job.id;
    lab.queues.a.clear();
    lab.network.sim.advance(2000);
    expect([lab.queues.a.size, lab.queue().length]).toEqual([1, 1]);
    lab.network.reconfigure();
    lab.network.sim.advance(5000);
    expect([contents(lab), lab.queues.a.size]).toEqual([['old\n'], 0]);
  });

  test('a file that is handed over just before its last report is not sent again', () => {
    const lab = spools();
    lab.network.intercept = isReport;
    lab.submit(text('old\n'));
    delete lab.network.node('a/rpcnet-spool').states[0].queue;
    lab.queues.a.clear();
    lab.network.intercept = () => false;
    lab.network.inject(lab.network.packets.find(isReport).packet);
    lab.network.sim.advance(5000);
    expect([lab.blocks(), lab.queue(), lab.queues.a.size]).toEqual([[1], [], 0]);
  });
});
