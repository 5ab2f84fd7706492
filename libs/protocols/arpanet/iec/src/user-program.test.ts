import { expect, test } from 'vitest';
import { createSites } from './testing/sites.ts';

function linked(simulation) {
  const sites = createSites({}, simulation);
  const [thomas, bressler] = [sites.login('bbn', 'thomas'), sites.login('mit', 'bressler')];
  expect(thomas.type('@connect mit bressler bob')).toEqual([
    expect.stringMatching(/^Link with TTY101 at mit on port BOB/),
  ]);
  bressler.read();
  return { ...sites, thomas, bressler };
}

test('IEC-9 WHO, WHERE and SITES ask every site, or the chosen ones', () => {
  const { login } = createSites({}, { latency: 5 });
  const thomas = login('bbn', 'Thomas');
  login('utah', 'thomas').type('@DETACH');
  login('mit', 'bressler');
  expect(thomas.type('@WHO')).toEqual([
    'bbn: THOMAS, job 1, TTY101, CALC',
    'mit: BRESSLER, job 1, TTY101, CALC',
    'utah: THOMAS, job 1, detached, CALC',
  ]);
  expect(thomas.type('@who mit')).toEqual(['mit: BRESSLER, job 1, TTY101, CALC']);
  expect(thomas.type('@ WHERE (is user) THOMAS')).toEqual([
    'bbn: THOMAS, job 1, TTY101',
    'utah: THOMAS, job 1, detached',
  ]);
  expect(thomas.type('@SITES (of user) BRESSLER')).toEqual([
    'bbn: BRESSLER has an account',
    'mit: BRESSLER has an account',
  ]);
  expect(thomas.type('@WHERE guest')).toEqual(['? GUEST is not logged in.']);
  expect(thomas.type('@WHO ucla')).toEqual(['? Name one of the sites: bbn, mit, utah.']);
});

test('IEC-9 a site that is down is named, and the others still answer', () => {
  const { login } = createSites({ mit: { status: false } }, {}, ['tip', 'gone', 'mit', 'utah']);
  expect(login('bbn').type('@WHO')).toEqual([
    'tip: not accessible: tip rejected the connection',
    'gone: not accessible: gone cannot be reached',
    'mit: does not say who is there',
    'utah: nobody',
  ]);
});

test('IEC-9 the silence of a site is not taken for "no"', () => {
  const { login } = createSites({}, {}, ['bbn', 'gone', 'utah']);
  const thomas = login('bbn', 'thomas');
  const commands = ['@WHERE bressler', '@WHERE anna', '@SITES anna', '@CONNECT gone anna'];
  expect(commands.map((command) => thomas.type(command).at(-1))).toEqual([
    '? Cannot tell whether BRESSLER is logged in: gone did not answer.',
    '? Cannot tell whether ANNA is logged in: gone did not answer.',
    '? Cannot tell whether ANNA has an account: gone did not answer.',
    '? No site answered. See "septet status".',
  ]);
  expect(thomas.type('@WHERE thomas')).toEqual([
    'bbn: THOMAS, job 1, TTY101',
    'gone: not accessible: gone cannot be reached',
  ]);
});

test("a job's calculator reads formulas as on paper, and shows no digits that rounding has made", () => {
  const { type } = createSites().login('bbn', 'thomas');
  expect(['T = PI/4', 'SIN 2T', 'COS 2T', 'TAN 2T'].flatMap(type).slice(1)).toEqual(['1', '0', 'UNDEFINED']);
});

test('IEC-9 LINK reaches terminal 103 at another site, and one at its own', () => {
  const { login } = createSites();
  const [first, , third] = [1, 2, 3].map(() => login('utah', 'guest'));
  const thomas = login('bbn', 'thomas');
  thomas.type('@LINK (to TTY) 103 (AT SITE) UTAH');
  thomas.type('hello');
  expect(third.read().at(-1)).toBe('[C1] hello');
  first.type('@LINK TTY103');
  first.type('me too');
  expect([third.read().at(-1), thomas.read()]).toEqual(['[C2] me too', ['[C1] ; [C2] me too']]);
  expect(first.type('@LINK 101')).toEqual(['? That is your own terminal.']);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'IEC-10 a consultant drives the job only while its port is open (seed %i)',
  (seed) => {
    const { thomas, bressler, servers, nodes, sim } = linked({ seed, latency: 20 });
    expect(bressler.type('R = 1')).toEqual([]);
    expect(thomas.read()).toEqual(['[BOB] R = 1']);
    thomas.type('@OPEN JOB');
    expect(thomas.type('@CLOSE FROM TTY')).toEqual([
      'TTY    from closed to open   your terminal',
      'JOB    from open   to open   your job',
      'BOB    from open   to open   TTY101 at mit',
    ]);
    expect(thomas.type('R = 2')[0]).toMatch(/closed/);
    expect(bressler.type('R = 6 * 7')).toEqual(['[C1] ; R = 42']);
    thomas.type('@CLOSE BOB');
    expect(bressler.type('R = 0')).toEqual([]);
    expect(thomas.type('@PORT MAP').at(-1)).toBe('BOB    from closed to closed TTY101 at mit');
    expect(thomas.type('@DISCONNECT BOB')).toEqual(['Link with TTY101 at mit on port BOB is broken.']);
    expect(thomas.type('R')).toEqual(['42']);
    expect(bressler.read()).toEqual(['Link with a user at bbn on port C1 is broken.']);
    sim.advance(60_000);
    expect(servers.map(({ resources }) => resources.channels)).toEqual([2, 2, 1]);
    expect(nodes.bbn.resources).toEqual({ channels: 1, timers: 0 });
  },
);

test('IEC-10 two shared jobs and a ring of links come to rest', () => {
  const { thomas, bressler } = linked();
  bressler.type('@LINK 101 bbn');
  for (const user of [thomas, bressler]) user.type('@OPEN JOB');
  thomas.read();
  expect(thomas.type('1 +').length).toBeLessThan(12);
});

test('the linked user can break a link, and refuse the next', () => {
  const { thomas, bressler } = linked();
  expect(bressler.type('@BREAK')).toEqual([expect.stringMatching(/is broken/)]);
  expect(thomas.read()).toEqual([expect.stringMatching(/is broken/)]);
  bressler.type('@REFUSE');
  expect(thomas.type('@LINK 101 mit')).toEqual(['? No link to TTY101 at mit: it refuses links, or nobody is there.']);
  expect(bressler.type('@RECEIVE')).toEqual(['A link from bbn was refused.', 'New links are received.']);
  expect(thomas.type('@LINK 101 mit')[0]).toMatch(/^Link with/);
  bressler.connection.close();
  expect(thomas.read()).toEqual([expect.stringMatching(/is broken/)]);
});

test('a link whose terminal has stopped reading is broken, and frees the sender', () => {
  const { thomas, bressler } = linked({ window: 500 });
  bressler.connection.hold(true);
  const output = Array.from({ length: 30 }, () => thomas.type(`;${'x'.repeat(400)}`)).flat();
  expect(output).toEqual([expect.stringMatching(/is broken/)]);
});

test('IEC-11 the user program works without login, where the site allows it', () => {
  const { login } = createSites({ utah: { guests: false } });
  const [guest, bressler] = [login('bbn'), login('mit', 'bressler')];
  expect(guest.greeting).toMatch(/^Not logged in/);
  expect(guest.type('@WHO bbn mit')).toEqual(['bbn: nobody', 'mit: BRESSLER, job 1, TTY101, CALC']);
  guest.type('@CONNECT mit bressler');
  guest.type('hello');
  expect(bressler.read().at(-1)).toBe('[C1] hello');
  expect(login('utah').greeting).toMatch(/cannot be used without login/);
  expect(login('utah', 'nobody').greeting).toMatch(/no such account/);
});

test('a break that the other site never hears of is not reported as agreed', () => {
  const { thomas, cut } = linked();
  cut();
  expect(thomas.type('@BREAK')).toContain('mit did not confirm that, and may still show the link.');
});
