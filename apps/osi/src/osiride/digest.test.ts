import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { TEXT_FILE } from '@septet/osi/file';
import { describe, expect, test } from 'vitest';
import { facilities, putRecords } from './testing/lab.ts';

describe.each([
  ['SEND A beta B APPEND', 'alpha', 'beta'],
  ['RECEIVE B beta A APPEND', 'beta', 'alpha'],
])('%s, when it is restarted', (line, from, to) => {
  async function interrupted() {
    const lab = facilities({ beta: { maxout: 2 } });
    const [source, sink] = [lab[from], lab[to]];
    await putRecords(source, 'A', 300, TEXT_FILE);
    await putRecords(sink, 'B', 1, TEXT_FILE);
    utimesSync(source.path('A'), 1e9, 1e9);
    lab.stallAfter(256);
    await lab.ftf(line);
    await lab.cutConnection();
    return { lab, source, sink };
  }

  test('fails by its digest if the source has been rewritten with its size and time', async () => {
    const { lab, source, sink } = await interrupted();
    source.put('A', source.get('A').replaceAll('z', 'y'));
    utimesSync(source.path('A'), 1e9, 1e9);
    expect((await lab.ftf('RESTART 1', { wait: true })).explanation).toContain('the digest differs');
    expect([sink.get('B'), sink.leftovers()]).toEqual(['z000\n', []]);
  });

  test('goes on from contexts as the first release wrote them', async () => {
    const { lab, source, sink } = await interrupted();
    for (const store of [source, sink]) {
      const path = store.path('.septet-store/contexts', ...store.hidden('contexts'));
      const context = JSON.parse(readFileSync(path, 'utf8'));
      for (const later of ['tally', 'checkedIn', 'version']) context.record.opening[later] = undefined;
      writeFileSync(path, JSON.stringify(context));
    }
    lab.issued();
    expect([await lab.outcome('RESTART 1'), sink.get('B')]).toEqual([0, `z000\n${source.get('A')}`]);
    expect(lab.messages(from).match(/DATA/g)).toHaveLength(44);
  });
});

test.each(['alpha', 'beta'])(
  'there is no digest, and no special information, if %s declines the convention',
  async (host) => {
    const lab = facilities({ [host]: { convention: false } });
    lab.alpha.put('A', 'abc');
    expect([await lab.outcome('SEND A beta B'), await lab.outcome('RECEIVE C beta B'), lab.alpha.get('C')]).toEqual([
      0,
      0,
      'abc',
    ]);
    expect(lab.wire().filter((line) => /END-DU\.request .| 3f /.test(line))).toEqual([]);
  },
);

test('the digest is the user data of the P-END-DU after ET', async () => {
  const lab = facilities();
  lab.alpha.put('A', 'abc');
  await lab.outcome('SEND A beta B');
  expect(lab.wire().join('\n')).toContain('alpha P-DATA.request 0d\nalpha P-END-DU.request ea 3b 2e d3 a4 4f\n');
});
