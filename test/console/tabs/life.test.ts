import { expect, test } from 'vitest';
import { useBrowser } from '../../support/browser.ts';
import { eventually, useNetwork } from '../../support/network.ts';
import { button, condition, field, LAB, PATIENCE, pictureOn, sees, stroke, visit } from './support.ts';

const network = useNetwork(LAB, { env: { SEPTET_REQUIRE_TOKEN: '1', SEPTET_TOKEN: 'the-token-of-the-tabs' } });
const openPage = useBrowser();
const headers = () => ({ authorization: `Bearer ${network.token}` });

async function signIn(page) {
  await page.getByLabel('Token').fill(network.token);
  await page.keyboard.press('Enter');
}

const setCut = (cut) =>
  Promise.all(
    network.plan.media.map(({ name }) =>
      fetch(`${network.console}/api/faults/${name}`, {
        method: 'POST',
        headers: headers(),
        body: JSON.stringify({ cut }),
      }),
    ),
  );

async function enter(control, text) {
  await control.fill(text);
  await control.press('Enter');
}

/**
 * For each tab: how to `begin` work in it, what shows that the work is `kept`, and how to `use` it with a word that has
 * not been used before. `medium` and `service` are what it must name when they fail. A `session` ends with its service,
 * and a `bare` panel cannot open its socket again, so the page must offer to reconnect those.
 */
const tabsOf = (page) => ({
  Terminal: {
    medium: 'lan',
    service: 'alpha/virtual-terminal',
    session: true,
    async begin() {
      await button(page, 'Connect').click();
      await sees(page.locator('.xterm-rows'), /SEAT\sRESERVATION/);
      await page.keyboard.type('Ada');
    },
    kept: () => sees(page.locator('.xterm-rows'), 'Ada'),
    async use(word) {
      await sees(page.locator('.xterm-rows'), /SEAT\sRESERVATION/);
      await page.locator('.xterm-helper-textarea').pressSequentially(word);
      await sees(page.locator('.xterm-rows'), word);
    },
  },
  'Line Processor': {
    medium: 'line-b',
    service: 'annex/line-processor',
    begin: () => field(page, 'Device', 'combobox').selectOption('annex/line-processor'),
    kept: () => expect(page.url()).toContain('device=annex'),
    async use(word) {
      await sees(field(page, 'Display', 'application'), 'two');
      await field(page, 'Display', 'application').pressSequentially(word);
      await sees(field(page, 'Display', 'application'), word);
    },
  },
  Display: {
    medium: 'lan',
    service: 'alpha/ngp',
    begin: () => field(page, 'Display', 'combobox').selectOption('alpha/ngp'),
    kept: () => expect(page.url()).toContain('display=alpha'),
    async use(word) {
      const before = await eventually(() => pictureOn(page), PATIENCE);
      await stroke(page, [word.length / 10, 0.1], [word.length / 10, 0.9]);
      await eventually(async () => expect(await pictureOn(page)).not.toBe(before), PATIENCE);
    },
  },
  'Linked terminals': {
    medium: 'lan',
    service: 'beta/iec',
    session: true,
    async begin() {
      await field(page, 'Site', 'combobox').first().selectOption('beta');
      await page.getByLabel('User', { exact: true }).first().fill('guest');
      await button(page, 'Log in').first().click();
    },
    kept: () => button(page, 'Log out').waitFor(),
    async use(word) {
      await sees(page.getByRole('log'), 'GUEST, job');
      await enter(field(page, 'Keyboard').first(), `@${word}`);
      await sees(page.getByRole('log'), new RegExp(`> @${word}\\n\\? `));
    },
  },
  'On-Line System': {
    medium: 'lan',
    service: 'ucsb/ols',
    session: true,
    begin: () => button(page, 'Log in').click(),
    kept: () => button(page, 'Log out').waitFor(),
    async use(word) {
      await sees(page.getByRole('log'), 'READY');
      await enter(field(page, 'Keyboard'), `x+${word.length}`);
      await sees(page.getByRole('log'), new RegExp(`x\\+${word.length}`, 'i'));
    },
  },
  Pagers: {
    medium: 'air',
    service: 'pager/pocsag-pager',
    begin: () => field(page, 'Address', 'spinbutton').fill('1000'),
    kept: async () => expect(await field(page, 'Address', 'spinbutton').inputValue()).toBe('1000'),
    async use(word) {
      await field(page, 'Message').fill(word);
      await button(page, 'Page').click();
      await sees(field(page, 'pager', 'region'), word);
    },
  },
  'User data': {
    medium: 'feed',
    service: 'studio/aes18-message',
    begin: () => field(page, 'Message').fill('half'),
    kept: async () => expect(await field(page, 'Message').inputValue()).toBe('half'),
    async use(word) {
      await field(page, 'Message').fill(word);
      await button(page, 'Insert').click();
      await sees(field(page, 'receiver', 'region'), word);
    },
  },
  Greeter: {
    medium: 'lan',
    service: 'alpha/transport',
    bare: true,
    begin: () => field(page, 'Name').fill('Ada'),
    kept: () => sees(page.locator('.greeting'), 'Hello, Ada'),
    async use(word) {
      await field(page, 'Name').fill(word);
      await sees(page.locator('.greeting'), `Hello, ${word}`);
    },
  },
});

test('every tab survives a visit elsewhere, a cut, a pause and a restart, and says how it is', async (context) => {
  const page = await openPage(context, network.console);
  page.setDefaultTimeout(PATIENCE);
  await signIn(page);
  const sockets = [];
  page.on('websocket', (socket) => sockets.push(socket));
  const inEachTab = async (stage, act) => {
    for (const [title, tab] of Object.entries(tabsOf(page))) {
      await visit(page, title);
      await Promise.resolve(act(tab)).catch((cause) => {
        throw new Error(`${title}, ${stage}: ${cause.message}`, { cause });
      });
    }
  };
  const isLive = () => sees(condition(page), /^Live$/);
  const reconnect = async () => {
    await button(page, 'Reconnect').click();
    await isLive();
  };

  await field(page, 'Save as').fill('half.txt');
  await field(page, 'To', 'combobox').selectOption('alpha');
  await inEachTab('at first', (tab) => tab.begin());
  await visit(page, 'Traces');
  await field(page, 'Search', 'searchbox').fill('half');
  await inEachTab('on return', async (tab) => {
    await tab.kept();
    await isLive();
  });
  await visit(page, 'Traces');
  expect(await field(page, 'Search', 'searchbox').inputValue()).toBe('half');
  await page.getByRole('link', { name: 'Septet' }).click();
  expect(await field(page, 'Save as').inputValue()).toBe('half.txt');
  await eventually(() => expect(page.url()).toContain('to=alpha'));

  await setCut(true);
  await button(page, 'Restore line-a').waitFor();
  await inEachTab('when cut', ({ medium }) =>
    sees(condition(page), new RegExp(`^Disconnected\\n.* ${medium} is down: it is cut`)),
  );
  await setCut(false);
  await inEachTab('when restored', async (tab) => {
    await isLive();
    await tab.use('ab');
  });

  const { services } = await network.status();
  const pidsOf = (wanted) => new Set(services.filter(wanted).flatMap(({ replicas }) => replicas.map(({ pid }) => pid)));
  const signal = (pids, name) => pids.forEach((pid) => process.kill(pid, name));
  const layers = pidsOf(({ host }) => host !== 'septet');
  const deskSocket = sockets.findLast((socket) => socket.url().includes('line-processor'));
  signal(layers, 'SIGSTOP');
  try {
    await inEachTab('when stopped', ({ service }) =>
      sees(condition(page), new RegExp(`^Disconnected\\n.*${service} does not answer`)),
    );
    // The pause lasts until the Line Processor's view has given up.
    await eventually(() => expect(deskSocket.isClosed()).toBe(true), PATIENCE);
  } finally {
    signal(layers, 'SIGCONT');
  }
  await visit(page, 'Line Processor');
  await isLive();
  await tabsOf(page)['Line Processor'].use('xyz');

  signal(layers, 'SIGKILL');
  await eventually(async () => {
    const replicas = (await network.status()).services.map(({ replicas }) => replicas[0]);
    expect(replicas.filter((replica) => !replica?.ready || layers.has(replica.pid))).toEqual([]);
  });
  await inEachTab('when started again', async (tab) => {
    await (tab.session ? reconnect() : isLive());
    await tab.use('cdef');
  });

  // The console comes back, and the browser no longer has its token.
  await page.context().clearCookies();
  const consolePid = network.log().findLast(({ service }) => service === 'septet/console').pid;
  process.kill(consolePid, 'SIGKILL');
  await sees(condition(page), /^Disconnected\nThe console does not answer/);
  await signIn(page);
  await inEachTab('with a new console', async (tab) => {
    await (tab.session || tab.bare ? reconnect() : isLive());
    await tab.use('ghijkl');
  });
  await visit(page, 'Network');
  expect(await field(page, 'Save as').inputValue()).toBe('half.txt');
}, 240_000);
