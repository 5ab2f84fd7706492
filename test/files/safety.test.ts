import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CopyError } from '@septet/copy';
import { TEXT_FILE } from '@septet/osi/file';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MB } from '../support/files.ts';
import { eventually } from '../support/network.ts';
import { explains } from './model.ts';
import { useStores } from './stores.ts';
import { leftovers } from './support.ts';

const { network, at, cp, start, rm, ftf } = useStores();

const read = (path) => (existsSync(path) ? readFileSync(path, 'latin1') : undefined);

function put(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  utimesSync(path, 1e9, 1e9);
  return path;
}

let directories = 0;

/** Gives a test a directory of its own in every store. In a name, `@HOST/` stands for a local path into that store. */
function own() {
  const directory = `d${directories++}`;
  const parse = (text) => /^(@?)(\w+)[:/](.*)$/.exec(text).slice(1);
  const path = (text) => `${at(parse(text)[1], directory)}/${parse(text)[2]}`;
  const name = (text) => {
    const [isLocal, host, rest] = parse(text);
    return isLocal ? path(text) : `${host}:${directory}/${rest}`;
  };
  for (const host of ['local', 'alpha', 'beta', 'a']) mkdirSync(at(host, directory));
  return { path, name, hidden: (host) => readdirSync(at(host, directory)).filter((each) => each.startsWith('.')) };
}

/** Does the deed when the copy has first got beyond `octets`. */
function onceBeyond(octets, deed) {
  let isDue = true;
  return (progress) => progress.octets > octets && isDue && ((isDue = false), deed());
}

describe('a file is not copied onto itself', () => {
  function withNames() {
    const place = own();
    put(place.path('beta:x'), 'the only copy');
    linkSync(place.path('beta:x'), place.path('beta:hard'));
    symlinkSync('x', place.path('beta:soft'));
    symlinkSync('.', place.path('beta:here'));
    symlinkSync(place.path('beta:x'), place.path('@local/link'));
    return place;
  }

  const pairs = (host, twin) => [
    ...['x', '', '.', './/x', 'here', 'here/x', 'soft', 'hard'].map((name) => [`${host}:x`, `${host}:${name}`]),
    ...[`${twin}:x`, `@${host}/x`, `@${host}/`, `@${host}/hard`, '@local/link'].map((name) => [`${host}:x`, name]),
    ...[`@${host}/x`, '@local/link', `${host}:soft`].map((name) => [name, `${host}:x`]),
  ];

  test.each([...pairs('beta', 'gamma'), ...pairs('b', 'c')])('from %s to %s', async (source, destination) => {
    const { path, name } = withNames();
    for (const options of [{ deleteSource: true }, { mode: 'append' }]) {
      await expect(cp(name(source), name(destination), options)).rejects.toThrow('is the same file as the source');
    }
    expect(['x', 'hard', 'soft'].map((each) => read(path(`beta:${each}`)))).toEqual(Array(3).fill('the only copy'));
  });

  test.each(['beta:x', 'beta:soft', 'beta:hard', 'gamma:x'])('by OSIRIDE, between beta:x and %s', async (other) => {
    const { path, name } = withNames();
    for (const command of ['SEND', 'RECEIVE']) {
      const { explanation } = await ftf(command, name('beta:x'), name(other), 'APPEND');
      expect(explanation).toContain('it is the source itself');
    }
    expect([read(path('beta:x')), read(path('beta:hard'))]).toEqual(['the only copy', 'the only copy']);
  });

  test('by a command, which says so', async () => {
    put(at('b', 'only.txt'), 'x');
    for (const words of [
      ['copy', 'b:only.txt', 'b:', '--delete-source'],
      ['rfa', 'transfer', 'c:only.txt', 'b:only.txt', '--append'],
    ]) {
      expect(await network.run(words)).toMatchObject({
        code: 1,
        stderr: 'b:only.txt is the same file as the source.\nName another destination.\n',
      });
    }
    expect(read(at('b', 'only.txt'))).toBe('x');
  });
});

describe('a move deletes only the file that it has copied', () => {
  const MOVES = [
    ['beta:r', '@local/out'],
    ['beta:r', 'alpha:out'],
    ['b:r', '@local/out'],
    ['@local/r', 'beta:out'],
    ['@local/r', 'b:out'],
  ];

  test.each(MOVES)('when %s is replaced on its way to %s', async (source, destination) => {
    const { path, name } = own();
    put(path(source), 'old');
    const onProgress = onceBeyond(0, () => renameSync(put(`${path(source)}.new`, 'new'), path(source)));
    await expect(cp(name(source), name(destination), { deleteSource: true, onProgress })).rejects.toThrow(
      /^Copied .* but the source is not deleted\.\nIt has changed/,
    );
    expect([read(path(source)), read(path(destination))]).toEqual(['new', 'old']);
  });

  test.each(MOVES)('when %s is rewritten, with its size and time, on its way to %s', async (source, destination) => {
    const { path, name } = own();
    put(path(source), 'old');
    const onProgress = onceBeyond(0, () => put(path(source), 'new'));
    await expect(cp(name(source), name(destination), { deleteSource: true, onProgress })).rejects.toThrow(CopyError);
    expect(read(path(source))).toBe('new');
  });

  test.each([...MOVES, ['b:r', 'a:out']])('and does delete %s, at rest, once it is %s', async (source, destination) => {
    const { path, name } = own();
    put(path(source), 'old');
    await cp(name(source), name(destination), { deleteSource: true });
    expect([read(path(source)), read(path(destination))]).toEqual([undefined, 'old']);
  });
});

describe('copies at once to one file', () => {
  const PIECES = ['1', '2', '3', '4'];

  async function atOnce(sourceHost, destinations, mode, former) {
    const { path, name, hidden } = own();
    if (former) put(path(destinations[0]), former);
    for (const piece of PIECES) put(path(`${sourceHost}${piece}`), piece.repeat(20_000));
    const results = await Promise.allSettled(
      PIECES.map((piece, at) =>
        cp(name(`${sourceHost}${piece}`), name(destinations[at % destinations.length]), { mode }),
      ),
    );
    expect([...hidden('local'), ...hidden('beta')]).toEqual([]);
    const succeeded = PIECES.filter((_, at) => results[at].status === 'fulfilled');
    return { succeeded, held: [...read(path(destinations[0])).replace(/(\d)\1{19999}/g, '$1')].sort() };
  }

  test.each([
    ['alpha:', ['@local/ap']],
    ['a:', ['@local/ap']],
    ['@local/', ['b:ap']],
    ['a:', ['b:ap']],
    ['a:', ['b:ap', 'c:ap', '@b/ap']],
  ])('from %s all add to %j', async (source, destinations) => {
    expect(await atOnce(source, destinations, 'append', '0')).toEqual({ succeeded: PIECES, held: ['0', ...PIECES] });
    expect(await atOnce(source, destinations, 'make-or-append')).toEqual({ succeeded: PIECES, held: PIECES });
  });

  test.each([
    ['alpha:', ['beta:ap', '@beta/ap']],
    ['@local/', ['beta:ap', 'b:ap', 'gamma:ap']],
  ])('from %s either add to %j or fail, where ECMA-85 finds it busy', async (source, destinations) => {
    const { succeeded, held } = await atOnce(source, destinations, 'append', '0');
    expect([held, succeeded.length > 0]).toEqual([['0', ...succeeded], true]);
  });

  test.each([
    ['alpha:', ['@local/new']],
    ['@local/', ['beta:new']],
    ['@local/', ['b:new']],
    ['a:', ['b:new']],
  ])('from %s make %j only once', async (source, destinations) => {
    const { succeeded, held } = await atOnce(source, destinations, 'make');
    expect([held, held.length]).toEqual([succeeded, 1]);
  });
});

describe('the digest', () => {
  test.each([
    ['@local/s', 'beta:d', 'replace', 0.5],
    ['@local/s', 'beta:d', 'append', 0.5],
    ['@local/s', 'b:d', 'append', 0.5],
    ['b:s', '@local/d', 'replace', 2],
    ['beta:s', '@local/d', 'append', 8],
    ['beta:s', 'alpha:d', 'replace', 8],
  ])('catches %s being rewritten, with its size and time, on its way to %s (%s)', async (from, to, mode, megabytes) => {
    const { path, name, hidden } = own();
    const rewrite = () => writeFileSync(path(from), randomBytes(megabytes * MB), { flag: 'r+' });
    put(path(from), randomBytes(megabytes * MB));
    put(path(to), 'former');
    const onProgress = onceBeyond(0, () => [rewrite(), utimesSync(path(from), 1e9, 1e9)]);
    // A host may look at its source in the moment before the time is put back.
    await expect(cp(name(from), name(to), { mode, onProgress })).rejects.toThrow(/digest differs|file changed/);
    expect([read(path(to)), hidden('local')]).toEqual(['former', []]);
  });

  test('covers the lines of a text, and the file that they are cut from', async () => {
    const { path, name } = own();
    put(path('@local/s'), 'old\n'.repeat(5000));
    const onProgress = onceBeyond(0, () => put(path('@local/s'), 'new\n'.repeat(5000)));
    const asText = (options) => cp(name('@local/s'), name('beta:d'), { attributes: TEXT_FILE, ...options });
    await expect(asText({ onProgress })).rejects.toThrow('digest differs');
    await asText();
    await cp(name('beta:d'), name('@local/d'));
    expect(read(path('@local/d'))).toBe('new\n'.repeat(5000));
  });

  test('allows for floating point that is rounded on its way', async () => {
    const { path, name } = own();
    const attributes = {
      global: { structure: 'flat', dataType: 'heterogeneous' },
      fields: [{ rank: 1, dataType: 'floating', size: 9, complement: 7 }],
    };
    const pi = Buffer.alloc(8);
    pi.writeDoubleBE(Math.PI);
    put(path('@local/s'), pi);
    await cp(name('@local/s'), name('beta:d'), { attributes });
    await cp(name('beta:d'), name('alpha:d'), { attributes, format: { floating: 'single' } });
    await cp(name('beta:d'), name('@local/d'), { format: { floating: 'single' } });
    expect(readFileSync(path('beta:d')).readDoubleBE()).not.toBe(Math.PI);
    expect(readFileSync(path('@local/d')).readFloatBE()).toBe(Math.fround(Math.PI));
    expect(readFileSync(path('alpha:d')).readDoubleBE()).toBeCloseTo(Math.PI, 6);
  });

  test('of a resumed append covers what arrived before the interruption', async () => {
    const { path, name } = own();
    const partial = () => at('beta', '.septet-store/partial', ...leftovers(at('beta'), ['partial']));
    const content = randomBytes(6 * MB);
    put(path('@local/s'), content);
    put(path('beta:d'), 'former');
    const resumed = async (meanwhile) => {
      let running;
      await new Promise((resolve) => {
        const onProgress = onceBeyond(5.5 * MB, () => resolve(running.suspend()));
        running = start(name('@local/s'), name('beta:d'), { mode: 'append', onProgress });
      });
      await eventually(() => expect(leftovers(at('beta'), ['locks'])).toEqual([]));
      meanwhile?.();
      running.restart();
      return running.done;
    };
    const damage = () => writeFileSync(partial(), 'former, and then damaged', { flag: 'r+' });
    await expect(resumed(damage)).rejects.toThrow('digest differs');
    expect((await resumed()).restarts).toBe(1);
    expect(read(path('beta:d')) === `former${content.toString('latin1')}`).toBe(true);
  });
});

describe('random commands at once', () => {
  /** Each file's names, for each way of reaching it. `beta:h` begins as a hard link to `beta:x`. */
  const shared = (file) => ({
    local: [`@beta/${file}`, `@c/here/${file}`],
    osi: [`beta:${file}`, `gamma:${file}`, `beta:here/./${file}`, `gamma:to-${file}`],
    rfa: [`b:${file}`, `c:${file}`, `b:here//${file}`, `c:to-${file}`],
  });
  const NAMES = {
    'beta:x': shared('x'),
    'beta:y': shared('y'),
    'beta:h': shared('h'),
    'alpha:x': { local: ['@alpha/x'], osi: ['alpha:x'], rfa: [] },
    'a:x': { local: ['@a/x'], osi: [], rfa: ['a:x'] },
    '@local/x': { local: ['@local/x'], osi: [], rfa: [] },
  };
  const FILES = Object.keys(NAMES);
  const file = fc.constantFrom('beta:x', 'beta:x', 'beta:x', 'beta:y', ...FILES);

  /** Settles which names a command uses, and leaves out one that its protocol cannot give. */
  function spell({ way, kind, from, to, mode, picks, delay }) {
    const isHostsOnly = way === 'osiride' || kind === 'delete';
    const namesOf = (each) => [
      ...NAMES[each][way === 'rfa' ? 'rfa' : 'osi'],
      ...(isHostsOnly ? [] : NAMES[each].local),
    ];
    const [source, destination] = [from, to].map((each, at) => namesOf(each)[picks[at] % namesOf(each).length]);
    if (!destination || (!source && kind !== 'delete')) return undefined;
    if (kind === 'delete') return { way, kind, to, destination, delay };
    const limits = way === 'osiride' && {
      kind: 'copy',
      mode: mode.replace('make-or-', ''),
      isSent: picks[2] % 2 === 0,
    };
    return { way, kind, from, to, source, destination, mode, delay, ...limits };
  }

  const command = fc
    .record({
      way: fc.constantFrom('ecma-85', 'rfa', 'osiride'),
      kind: fc.constantFrom('copy', 'copy', 'move', 'move', 'move', 'delete'),
      from: file,
      to: file,
      mode: fc.constantFrom('make-or-replace', 'make-or-append', 'append', 'append', 'make', 'replace'),
      picks: fc.tuple(fc.nat(11), fc.nat(11), fc.nat(1)),
      delay: fc.nat(40),
    })
    .map(spell)
    .filter(Boolean);

  async function perform({ way, kind, source, destination, mode, isSent, delay }, name) {
    await sleep(delay);
    if (way === 'osiride') {
      const ends =
        kind === 'delete' ? [destination, destination] : isSent ? [source, destination] : [destination, source];
      const verb = kind === 'delete' ? 'DELETE' : isSent ? 'SEND' : 'RECEIVE';
      const { returnCode } = await ftf(verb, ...ends.map(name), mode);
      return returnCode === (kind === 'delete' ? 5 : 0) ? 'done' : 'failed';
    }
    try {
      if (kind === 'delete') await rm(name(destination));
      else await cp(name(source), name(destination), { mode, deleteSource: kind === 'move', patience: 5000 });
      return 'done';
    } catch (error) {
      if (!(error instanceof CopyError)) throw error;
      return error.name === 'SourceKept' ? 'kept' : 'failed';
    }
  }

  /** A piece is its file's name, many times over, so that it takes several blocks. */
  const contentOf = (piece) => `${piece}\n`.repeat(2000);
  const piecesOf = (content) =>
    content
      ?.replace(/(.+\n)\1{1999}/g, '$1')
      .split('\n')
      .slice(0, -1);

  function prepare(missing) {
    const place = own();
    const before = Object.fromEntries(FILES.map((each) => [each, each === missing ? undefined : [each]]));
    before['beta:h'] = before['beta:x'];
    for (const each of FILES) if (before[each] && each !== 'beta:h') put(place.path(each), contentOf(each));
    if (before['beta:x']) linkSync(place.path('beta:x'), place.path('beta:h'));
    for (const each of ['x', 'y', 'h']) symlinkSync(each, place.path(`beta:to-${each}`));
    symlinkSync('.', place.path('beta:here'));
    return { ...place, before };
  }

  test('lose no content unless one that succeeded was told to remove it', { timeout: 1_800_000 }, async () => {
    const successes = new Set();
    const property = fc.asyncProperty(
      fc.array(command, { minLength: 2, maxLength: 4, size: 'max' }),
      fc.option(file, { freq: 2 }),
      async (commands, missing) => {
        const { path, name, hidden, before } = prepare(missing);
        const outcomes = await Promise.all(commands.map((each) => perform(each, name)));
        const after = Object.fromEntries(FILES.map((each) => [each, piecesOf(read(path(each)))]));
        expect(explains(before, commands, outcomes, after), JSON.stringify({ outcomes, after })).toBe(true);
        expect(['local', 'alpha', 'beta', 'a'].flatMap(hidden)).toEqual([]);
        commands.forEach(({ way, kind }, at) => outcomes[at] === 'done' && successes.add(`${way} ${kind}`));
      },
    );
    const { SEPTET_SEED: seed = 1, SEPTET_FULL_SIZE: isFull } = process.env;
    // A race may not come again, so the failing case is shown as it was, unshrunk.
    await fc.assert(property, { seed: Number(seed), numRuns: isFull ? 300 : 60, endOnFailure: true, unbiased: true });
    // Commands that all failed would lose nothing either. OSIRIDE has no move.
    expect(successes.size).toBe(8);
  });
});
