import { chmodSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { bytes } from '@septet/core';
import { readRecords, writeRecords } from '@septet/osi/codecs/data-syntax';
import { imageOf, KERNEL, naming, PLAIN_FILE, SEPTET_CONVENTION, TEXT_FILE } from '@septet/osi/file';
import { hashPassword } from '@septet/storage';
import { describe, expect, test } from 'vitest';
import { dataIn, records, scratchStore, storeLab } from './testing/lab.ts';

const as = (user, password) => ({ authentication: { user, password } });
const text = { open: { image: imageOf(TEXT_FILE) } };

async function start(options) {
  const lab = storeLab(options);
  return { lab, primary: await lab.connect() };
}

test('VFP-33 the conformance run: create, read attributes, write, reread, delete, verify absence', async () => {
  const { lab, primary } = await start();
  const attributes = records('character', { size: 2 });
  await primary.must('CREATE-FILE', { attributes, reversibleMapping: true });
  expect((await primary.must('READ-ATTRIBUTES')).attributes).toMatchObject(attributes);
  await primary.must('RELEASE-FILE');
  expect(lab.get('TEST')).toBe('');
  await primary.write('TEST', ['HI', 'HO'], null, text);
  expect(await primary.read('TEST', text)).toEqual(['HI', 'HO']);
  await primary.must('SELECT-FILE');
  await primary.must('DELETE-FILE');
  expect(await primary.reason('SELECT-FILE')).toBe(18);
  await primary.must('RELEASE');
  expect([lab.leftovers(), lab.hidden('definitions'), lab.beta.states]).toEqual([[], [], []]);
});

test('VFP-1 fixed records have their size, and a file its maximum', async () => {
  const { lab, primary } = await start();
  const attributes = records(
    'transparent',
    { size: 512 },
    { global: { structure: 'flat', dataType: 'transparent', maximumSize: 1 } },
  );
  const record = 'x'.repeat(512);
  await primary.write('F', [record, record], attributes);
  for (const [sent, expected] of [
    [
      [record, 'short'],
      [11, 'record 2'],
    ],
    [
      [record, record, record],
      [9, 'its maximum size is reached'],
    ],
  ]) {
    await primary.beginWriting('F');
    await primary.send(...sent);
    expect(await primary.aborted()).toEqual(expected);
  }
  expect([lab.get('F'), lab.leftovers()]).toEqual([record + record, []]);
});

describe('VFP-2', () => {
  test('a password is needed to select or replace, and is stored hashed', async () => {
    const { lab, primary } = await start();
    await primary.write('TEST', ['x'], PLAIN_FILE, { filePasswords: 'SESAME' });
    expect(await primary.reason('SELECT-FILE')).toBe(19);
    expect(await primary.reason('SELECT-FILE', { filePasswords: 'sesame' })).toBe(19);
    expect(await primary.reason('CREATE-FILE', { attributes: PLAIN_FILE, clashOption: 'replace' })).toBe(31);
    expect(readFileSync(lab.path('.septet-store/definitions', lab.hidden('definitions')[0]), 'utf8')).toMatch(
      /^(?!.*SESAME).*scrypt\$/,
    );
    lab.put('TEST', 'edited on disk');
    expect(await primary.reason('SELECT-FILE')).toBe(19);
    expect(await primary.read('TEST', { filePasswords: 'SESAME' })).toEqual(['edited on disk']);
  });

  test('an access control list admits only the creator, and the history counts each use', async () => {
    const lab = storeLab();
    const [anna, bob] = [await lab.connect(as('ANNA')), await lab.connect(as('BOB'))];
    await anna.write('TEST', ['x'.repeat(1025)], { ...PLAIN_FILE, accessControlList: true });
    expect(await bob.reason('SELECT-FILE')).toBe(19);
    await anna.write('OPEN', ['x']);
    await bob.write('OPEN', ['x'.repeat(1025)], null);
    await anna.read('OPEN');
    await anna.must('SELECT-FILE', naming('OPEN'));
    expect((await anna.must('READ-ATTRIBUTES')).attributes).toMatchObject({
      global: { currentSize: 2 },
      history: {
        creationUser: 'ANNA',
        lastModificationUser: 'BOB',
        lastAccessUser: 'ANNA',
        accesses: 3,
        modifications: 2,
      },
    });
  });

  test('a file that gained a password after it was selected stays shut', async () => {
    const { lab, primary } = await start();
    lab.put('TEST', 'public');
    await primary.must('SELECT-FILE');
    await (await lab.connect()).write('TEST', ['secret'], PLAIN_FILE, { filePasswords: 'PW' });
    expect([await primary.reason('OPEN-FILE'), await primary.reason('DELETE-FILE')]).toEqual([19, 19]);
  });
});

test('VFP-3 variable records keep their bounds, and each holds its key', async () => {
  const { lab, primary } = await start();
  const record = { sizeType: 'variable', size: 4, sequence: 'byKey', directAccess: 'byKey' };
  await primary.write(
    'V',
    ['', 'a\nb'],
    records('transparent', { sizeType: 'variable', size: 4, directAccess: 'byPosition' }),
  );
  expect([lab.get('V'), await primary.read('V')]).toEqual(['\0\0\0\0\0\0\0\x03a\nb', ['', 'a\nb']]);
  await primary.write('TEST', ['xA', 'xBcd'], records('transparent', record, { key: { position: 1, length: 1 } }));
  await primary.beginWriting('TEST');
  await primary.send('xA', 'x');
  expect(await primary.aborted()).toEqual([11, 'record 2']);
  await primary.must('SELECT-FILE');
  expect((await primary.must('READ-ATTRIBUTES')).attributes).toMatchObject({ record, key: { position: 1, length: 1 } });
  expect(await primary.reason('OPEN-FILE', { processingMode: 'append' })).toBe(30);
});

test('VFP-4 a file that a user drops in is unstructured, and a received one is an ordinary file', async () => {
  const { lab, primary } = await start();
  lab.put('dropped é', 'x'.repeat(70_000));
  expect((await primary.read('dropped é')).map(({ length }) => length)).toEqual([65_528, 4472]);
  await primary.write('new/a@b', ['ab', '', 'c']);
  expect([lab.get('new/a@b'), lab.hidden('definitions')]).toEqual(['abc', []]);
  const kernel = await lab.connect({ protocol: KERNEL });
  expect(await kernel.reason('SELECT-FILE', naming('new/a@b'))).toBe(4);
});

test('VFP-5 eight types of field keep their values in a host format that is not that of the sender', async () => {
  const format = { characters: 'ebcdic', byteOrder: 'big', decimal: 'packed', floating: 'hexadecimal' };
  const { lab, primary } = await start({ beta: { format } });
  const fields = Object.entries({
    character: 2,
    octet: 1,
    bit: 3,
    unsignedBinary: 16,
    signedBinary: 15,
    unsignedDecimal: 3,
    signedDecimal: 3,
    floating: 6,
  })
    .map(([dataType, size], at) => ({
      rank: at + 1,
      dataType,
      size,
      complement: dataType === 'floating' ? 7 : undefined,
    }))
    .reverse();
  const attributes = records('heterogeneous', { directAccess: 'byKey' }, { fields, key: { fieldRank: 4 } });
  const values = [['Aé', bytes('FE'), bytes('A0'), 258n, -2n, 7n, -123n, -118.625]];
  const [ours, theirs] = [
    { characters: 'latin1', byteOrder: 'little', decimal: 'text', floating: 'double' },
    { characters: 'ebcdic', byteOrder: 'big', decimal: 'zoned', floating: 'single' },
  ].map((localFormat) => imageOf(attributes, localFormat));
  await primary.write('R', [writeRecords(ours, values)], attributes, { open: { image: ours } });
  expect(Uint8Array.from(readFileSync(lab.path('R')))).toEqual(
    bytes('C1 51 FE A0 01 02 FF FE 00 7F 12 3D C2 76 A0 00'),
  );
  const [record] = await primary.read('R', { open: { image: theirs } });
  expect(readRecords(theirs, Uint8Array.from(Buffer.from(record, 'latin1')))).toEqual(values);

  await primary.must('SELECT-FILE', naming('R'));
  expect(await primary.reason('OPEN-FILE', { image: { fields: [] } })).toBe(0);
  const unprepared = await lab.connect();
  await unprepared.must('SELECT-FILE', naming('R'));
  expect(await unprepared.reason('OPEN-FILE')).toBe(12);
});

test.each([
  [{}, 'caf\xc3\xa9\n\n'],
  [{ characters: 'latin1', lineEnd: 'crlf' }, 'caf\xe9\r\n\r\n'],
  [{ characters: 'ebcdic' }, '\x83\x81\x86\x51\x25\x25'],
])('VFP-1 text is stored as the host writes it: %j', async (format, stored) => {
  const { lab, primary } = await start({ beta: { format } });
  await primary.write('T', ['café', ''], TEXT_FILE, text);
  expect([lab.get('T'), await primary.read('T', text)]).toEqual([stored, ['café', '']]);
});

test('VFP-30 a character beyond the agreed set is an error with its line', async () => {
  const { lab, primary } = await start();
  await primary.write('TEST', ['plain', 'café'], TEXT_FILE, text);
  const sevenBit = await lab.connect();
  for (const service of ['SELECT-FILE', 'OPEN-FILE']) await sevenBit.must(service);
  sevenBit.connection.issue('BEGIN-DATA.request');
  await lab.idle();
  expect(await sevenBit.aborted()).toEqual([12, 'line 2']);
});

test('VFP-8 a store with users admits only them', async () => {
  const lab = storeLab({ beta: { users: [{ name: 'ANNA', passwordHash: await hashPassword('PW') }] } });
  const reasons = [];
  for (const request of [as('ANNA', 'PW'), as('ANNA', 'pw'), as('BOB', 'PW'), {}]) {
    reasons.push((await lab.connect(request)).accepted.diagnostics[0]?.reason);
  }
  expect(reasons).toEqual([undefined, 19, 19, 19]);
});

test('VFP-9 the store agrees to the extensions that its options leave it', async () => {
  const { primary } = await start({ beta: { restart: false, fieldDescriptions: false } });
  expect(primary.accepted.protocol).toEqual({ ...KERNEL, unstructuredFiles: true, fileManagement: true });
  expect(await primary.reason('CREATE-FILE', { attributes: records('heterogeneous', {}) })).toBe(4);
});

test("VFP-10 Septet's convention carries a long name", async () => {
  const lab = storeLab();
  const name = '長い名前'.repeat(10);
  await (await lab.connect({ specialConventions: [bytes('01'), SEPTET_CONVENTION] })).write(name, ['x']);
  expect(lab.get(name)).toBe('x');
});

test('VFP-13 no name leaves the store, or reaches its private part', async () => {
  const { lab, primary } = await start();
  const outside = scratchStore();
  outside.put('secret', 'kept');
  symlinkSync(outside.directory, lab.path('link'));
  for (const fileName of ['../x', outside.path('secret'), 'link/secret', 'link/new', '.septet-store/x']) {
    expect(await primary.reason('SELECT-FILE', { fileName })).toBe(19);
    expect(await primary.reason('CREATE-FILE', { fileName, attributes: PLAIN_FILE, clashOption: 'replace' })).toBe(19);
  }
  expect([outside.get('secret'), outside.get('new')]).toEqual(['kept', undefined]);
});

test('VFP-14 the three clash options, a bad record size, and a mapping that is not reversible', async () => {
  const { lab, primary } = await start();
  lab.put('TEST', 'old');
  chmodSync(lab.path('TEST'), 0o640);
  const create = (clashOption, rest = {}) =>
    primary.reason('CREATE-FILE', { attributes: PLAIN_FILE, clashOption, ...rest });
  expect([await create('reject'), await create('keep'), await primary.reason('RELEASE-FILE'), lab.get('TEST')]).toEqual(
    [25, 26, 0, 'old'],
  );
  expect([await create('replace'), await primary.reason('RELEASE-FILE'), lab.get('TEST')]).toEqual([27, 0, '']);
  expect(statSync(lab.path('TEST')).mode & 0o777).toBe(0o640);
  const sized = { ...PLAIN_FILE, global: { ...PLAIN_FILE.global, currentSize: 5 } };
  expect(await create('replace', { attributes: sized, reversibleMapping: true })).toBe(28);
  await create('replace', { attributes: records('character', { size: 0 }) });
  expect(lab.wire().at(-1)).toBe('beta P-DATA.request 23 01 05 30 03 22 1e 06');
});

test('VFP-15 a file that is open is not deleted', async () => {
  const { lab, primary } = await start();
  lab.put('TEST', 'x');
  const reader = await lab.connect();
  for (const each of [reader, primary]) await each.must('SELECT-FILE');
  await reader.must('OPEN-FILE', { lock: 'sharedUpdate' });
  expect([await primary.reason('DELETE-FILE'), lab.get('TEST')]).toEqual([22, 'x']);
  await reader.must('CLOSE-FILE');
  expect([await reader.reason('DELETE-FILE'), lab.get('TEST')]).toEqual([0, undefined]);
});

test('VFP-16 only the categories asked for come back', async () => {
  const { primary } = await start();
  await primary.write(
    'TEST',
    ['ab'],
    records('transparent', { size: 2, directAccess: 'byKey' }, { key: { position: 0, length: 1 } }),
  );
  await primary.must('SELECT-FILE');
  for (const requestedAttributes of [['history'], ['global', 'record'], ['key'], []]) {
    const { attributes } = await primary.must('READ-ATTRIBUTES', { requestedAttributes });
    expect(['history', 'global', 'record', 'key'].filter((category) => attributes[category])).toEqual(
      requestedAttributes,
    );
  }
});

describe('VFP-17', () => {
  test.each([
    ['exclusive', [22, 22, 22]],
    ['sharedRead', [22, 0, 22]],
    ['sharedUpdate', [22, 0, 23]],
  ])(
    'beside a reader with the lock %s, an exclusive reader, a sharing one and a writer get %j',
    async (lock, expected) => {
      const { lab, primary } = await start();
      lab.put('TEST', 'x');
      await primary.must('SELECT-FILE');
      await primary.must('OPEN-FILE', { lock });
      const reasons = [];
      for (const request of [{}, { lock: 'sharedRead' }, { processingMode: 'write', lock: 'sharedUpdate' }]) {
        const rival = await lab.connect();
        await rival.must('SELECT-FILE');
        reasons.push(await rival.reason('OPEN-FILE', request));
        await rival.ask('DISCONNECT');
      }
      expect(reasons).toEqual(expected);
    },
  );

  test('write replaces, append adds, and an empty input is a warning', async () => {
    const { lab, primary } = await start();
    lab.put('TEST', '');
    await primary.must('SELECT-FILE');
    expect(await primary.reason('OPEN-FILE')).toBe(32);
    for (const service of ['CLOSE-FILE', 'RELEASE-FILE']) await primary.must(service);
    for (const [processingMode, data] of [
      ['write', 'longer'],
      ['write', 'a'],
      ['append', 'b'],
    ]) {
      await primary.write('TEST', [data], null, { open: { processingMode } });
    }
    expect(lab.get('TEST')).toBe('ab');
  });

  test('an open file renews its lock, and that of a killed replica lapses', async () => {
    const { lab, primary } = await start();
    lab.put('TEST', 'x');
    const age = () => utimesSync(lab.path('.septet-store/locks', lab.hidden('locks')[0]), 0, 0);
    const tryOpening = async () => {
      const rival = await lab.connect();
      await rival.must('SELECT-FILE');
      return rival.reason('OPEN-FILE');
    };
    for (const service of ['SELECT-FILE', 'OPEN-FILE']) await primary.must(service);
    age();
    lab.sim.advance(2000);
    await lab.idle();
    expect(await tryOpening()).toBe(22);
    lab.beta.crash();
    age();
    expect(await tryOpening()).toBe(0);
  });
});

test('VFP-18 an opening has one transfer, and closing it frees the lock', async () => {
  const { lab, primary } = await start();
  await primary.beginWriting('TEST', PLAIN_FILE);
  await primary.must('END-DATA');
  expect([await primary.reason('BEGIN-DATA'), lab.hidden('locks').length]).toEqual([30, 1]);
  await primary.must('CLOSE-FILE');
  expect(lab.leftovers()).toEqual([]);
});

test('VFP-26 the store serves a group', async () => {
  const lab = storeLab();
  lab.put('TEST', 'x');
  const { connection, tell } = await lab.connect({ grouping: true });
  const group = (fileName) => {
    for (const service of ['SELECT-FILE', 'OPEN-FILE', 'BEGIN-DATA'])
      connection.issue(`${service}.request`, { fileName });
    return tell('END-GROUP.request');
  };
  expect(await group('MISSING')).toMatchObject([{ diagnostics: [{ reason: 18 }] }, { name: 'F-END-GROUP.confirm' }]);
  expect(dataIn(await group('TEST'))).toEqual(['x']);
});
