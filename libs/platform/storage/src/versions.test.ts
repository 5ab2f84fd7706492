import { createHash } from 'node:crypto';
import { linkSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { Digest, latched, removeVersion, SEGMENT, versionAt } from './index.ts';

let scratch;
beforeEach(() => void (scratch = mkdtempSync(join(tmpdir(), 'septet-versions-'))));
afterEach(() => rmSync(scratch, { recursive: true }));

const at = (name) => join(scratch, name);

function put(name, content) {
  writeFileSync(at(name), content);
  utimesSync(at(name), 1e9, 1e9);
}

test('a version is the same by every name, and only that version is removed', async () => {
  put('a', 'old');
  linkSync(at('a'), at('hard'));
  symlinkSync('a', at('soft'));
  const versions = await Promise.all(['a', 'hard', 'soft', 'none'].map((name) => versionAt(at(name))));
  const [version] = versions;
  expect(versions).toEqual([expect.stringMatching(/^[\da-f]{16}$/), version, version, '']);
  put('b', 'new');
  renameSync(at('b'), at('a'));
  expect([await removeVersion(at('a'), version), readFileSync(at('a'), 'utf8')]).toEqual([false, 'new']);
  expect(await removeVersion(at('a'), await versionAt(at('a')))).toBe(true);
  expect([await removeVersion(at('a'), version), readdirSync(scratch)]).toEqual([true, ['hard', 'soft']]);
});

describe('a latch', () => {
  async function countUp(times) {
    put('n', '0');
    const step = async () => {
      const before = Number(readFileSync(at('n'), 'utf8'));
      await sleep(1);
      put('n', String(before + 1));
    };
    await Promise.all(Array.from({ length: times }, (_, each) => latched(at(each % 2 ? 'n' : 'N'), step)));
    return [readFileSync(at('n'), 'utf8'), readdirSync(scratch)];
  }

  test('admits one at a time, and leaves nothing', async () => {
    expect(await countUp(12)).toEqual(['12', ['n']]);
  });

  test('of a killed process keeps others waiting until it has lapsed, and then admits one', async () => {
    const [latch] = await latched(at('n'), async () => readdirSync(scratch));
    writeFileSync(at(latch), '');
    await expect(latched(at('n'), async () => 'entered', AbortSignal.timeout(50))).rejects.toThrow('timeout');
    utimesSync(at(latch), 1e9, 1e9);
    expect(await countUp(12)).toEqual(['12', ['n']]);
  });
});

describe('a digest', () => {
  const sha = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();
  const digestOf = (unit, pieces, link) => {
    const digest = new Digest(unit, link);
    for (const piece of pieces) digest.add(Buffer.from(piece));
    return Buffer.from(digest.finish()).toString('hex');
  };

  test('has the values that the manual gives', () => {
    expect([digestOf('octets', []), digestOf('octets', ['a', '', 'bc'])]).toEqual(['e3b0c44298fc', 'ea3b2ed3a44f']);
  });

  test('chains its segments, however the octets are cut, and goes on from a link', () => {
    const octets = Buffer.alloc(SEGMENT.octets + 3, 'septet');
    const [first, rest] = [octets.subarray(0, SEGMENT.octets), octets.subarray(SEGMENT.octets)];
    const link = sha(sha(), first);
    const expected = sha(link, rest).toString('hex', 0, 6);
    expect(digestOf('octets', [octets.subarray(0, 5), octets.subarray(5)])).toBe(expected);
    expect(digestOf('octets', [rest], link.toString('hex'))).toBe(expected);
  });

  test('counts each record with its length', () => {
    expect(digestOf('records', ['ab', ''])).toBe(
      sha(sha(), Buffer.from('00000002616200000000', 'hex')).toString('hex', 0, 6),
    );
  });
});
