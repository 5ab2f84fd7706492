import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { useBrowser } from '../../support/browser.ts';
import { eventually, useNetwork } from '../../support/network.ts';
import {
  button,
  condition,
  copyStored,
  field,
  LAB,
  link,
  PATIENCE,
  pictureOn,
  sees,
  stroke,
  visit,
} from './support.ts';

const network = useNetwork(LAB);
const openPage = useBrowser();
const api = async (path, options) => (await fetch(`${network.console}/api${path}`, options)).json();
const setFaults = (medium, faults) => api(`/faults/${medium}`, { method: 'POST', body: JSON.stringify(faults) });
const stored = (host, name) => join(network.filesOf(host), name);
const upload = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

async function open(context, path = '') {
  const page = await openPage(context, `${network.console}${path}`);
  page.setDefaultTimeout(PATIENCE);
  await sees(condition(page), /^Live$/);
  return page;
}

/** As a person does it: the page has time to change between the two clicks. */
async function doubleClick(page, control, hasChanged) {
  await control.hover();
  for (const clickCount of [1, 2]) {
    if (clickCount === 2) await hasChanged();
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
  }
}

/** The first answer of a view that `accepts`. */
function ask(view, message, accepts) {
  const socket = new WebSocket(`${network.console.replace('http', 'ws')}/api/views/${view}`);
  socket.on('open', () => message && socket.send(JSON.stringify({ data: message })));
  return new Promise((resolve) =>
    socket.on('message', (text, binary) => {
      const data = binary ? String(text) : JSON.parse(text).data;
      if (accepts(data)) resolve(data);
    }),
  ).finally(() => socket.close());
}

const pictureOfBeta = () => ask('display?display=beta/ngp', undefined, (data) => typeof data === 'string');
const linesOnBeta = async () => (await pictureOfBeta()).match(/M\d+ \d+(L\d+ \d+)+/g) ?? [];

test('a double click on Copy copies once, and the copy goes on behind another tab', async (context) => {
  const page = await open(context);
  context.onTestFinished(() => setFaults('lan', { delay: 0 }));
  await setFaults('lan', { delay: 300 });
  await doubleClick(page, button(page, 'Copy'), () => page.getByRole('progressbar').waitFor());
  await field(page, 'Save as').press('Enter');
  await visit(page, 'Traces');
  await visit(page, 'Network');
  await page.getByRole('progressbar').waitFor();
  await setFaults('lan', { delay: 0 });
  await sees(page.getByRole('status'), /^Copied .* to beta:sample.txt/);
});

test('a copy that fails behind another tab says so, and links to its trace, where the refusal is marked', async (context) => {
  const page = await open(context);
  await copyStored(page, 'nosuch.txt');
  await visit(page, 'Traces');
  await visit(page, 'Network');
  await sees(page.getByRole('alert'), 'nosuch.txt');
  await link(page.getByRole('alert'), 'Open its trace').click();
  await button(page, 'Next fault').waitFor();
  await eventually(async () => {
    await button(page, 'Next fault').click();
    const chosen = page.locator('.ladder').getByRole('option', { selected: true });
    expect(await chosen.getAttribute('aria-label')).toMatch(/^F-SELECT-FILE.*refused$/);
  }, PATIENCE);
});

test('a failed copy is found by its file and by its cause, and its row names both', async (context) => {
  await network.run(['copy', 'alpha:lost.txt', 'beta:']);
  const page = await open(context, '/traces');
  for (const words of ['lost.txt', 'does not exist']) {
    await field(page, 'Search', 'searchbox').fill('nothing-like-this');
    await page.getByText('No trace matches').waitFor();
    await field(page, 'Search', 'searchbox').fill(words);
    await sees(page.getByRole('row'), /copy\salpha:lost.txt to beta:[^]*lost.txt: file does not exist/);
  }
});

test('/traces/latest becomes the trace’s own id', async (context) => {
  await network.run(['copy', 'alpha:last.txt', 'beta:']);
  const { summary } = await api('/traces/latest?settle');
  const page = await open(context, '/traces/latest?all=1');
  await eventually(() => expect(page.url()).toBe(`${network.console}/traces/${summary.traceId}?all=1`), PATIENCE);
});

test('Cancel tells the truth, in time or too late', async (context) => {
  const page = await open(context);
  writeFileSync(stored('alpha', 'late.txt'), 'new');
  writeFileSync(stored('beta', 'late.txt'), 'old');
  context.onTestFinished(() => setFaults('lan', { delay: 0 }));
  await setFaults('lan', { delay: 150 });
  await copyStored(page, 'late.txt');
  await button(page, 'Cancel').click();
  await sees(page.getByRole('alert'), /cancelled/i);
  expect(readFileSync(stored('beta', 'late.txt'), 'utf8')).toBe('old');

  await setFaults('lan', { delay: 0 });
  let release;
  const cancelled = new Promise((resolve) => (release = resolve));
  await page.route(/\/api\/copy(\?|$)/, async (route) => {
    const response = await route.fetch();
    await cancelled;
    await route.fulfill({ response });
  });
  await button(page, 'Copy').click();
  await eventually(() => expect(readFileSync(stored('beta', 'late.txt'), 'utf8')).toBe('new'), PATIENCE);
  await button(page, 'Cancel').click();
  release();
  await sees(page.getByRole('status'), /^It was too late to cancel. Copied 3 B to beta:late.txt/);
});

test('Cancel ends an upload that is still on its way', async (context) => {
  const page = await open(context);
  const browser = await page.context().newCDPSession(page);
  await browser.send('Network.enable');
  const slowly = { offline: false, latency: 0, downloadThroughput: -1, uploadThroughput: 100_000 };
  await browser.send('Network.emulateNetworkConditions', slowly);
  await page.getByLabel('File, or none').setInputFiles(upload('slow.txt', 'x'.repeat(5e6)));
  await button(page, 'Copy').click();
  await button(page, 'Cancel').click();
  await sees(page.getByRole('alert'), 'The copy was cancelled.');
  expect(existsSync(stored('beta', 'slow.txt'))).toBe(false);
});

test('a recording is not stopped by a double click, nor discarded unasked', async (context) => {
  const page = await open(context);
  await doubleClick(page, button(page, 'Start recording'), () => button(page, 'Stop recording').waitFor());
  await link(page, 'Download pcapng').waitFor();
  await button(page, 'Stop recording').click();
  await button(page, 'Start recording').waitFor();
  const size = async () => (await (await fetch(`${network.console}/api/capture.pcapng`)).arrayBuffer()).byteLength;
  const recorded = await size();
  await button(page, 'Start recording').click();
  await button(page, 'Keep it').click();
  expect(await size()).toBe(recorded);
  await button(page, 'Start recording').click();
  await button(page, 'Discard and start').click();
  await button(page, 'Stop recording').click();
});

test('a double click on Log in logs in', async (context) => {
  const page = await open(context, '/views/ols');
  await doubleClick(page, button(page, 'Log in'), () => sees(page.getByRole('log'), 'READY'));
  await field(page, 'Keyboard').fill('sin(x)');
  expect(await button(page, 'Log out').count()).toBe(1);
});

test('Linked terminals takes its sites from the address, lists their accounts, and refuses another by the form', async (context) => {
  const page = await open(context, '/views/iec?right=beta');
  const [left, right] = [0, 1].map((index) => page.locator('.teletype').nth(index));
  await sees(left, 'alpha has the accounts THOMAS, BRESSLER.');
  await sees(right, 'beta has the accounts GUEST.');
  await right.getByLabel('User').fill('thomas');
  await button(right, 'Log in').click();
  await sees(right.getByRole('alert'), 'beta has no such account');
  await sees(condition(page), /^Live$/);
});

test('the row of a tab’s failed operation gives the cause', async (context) => {
  const page = await open(context, '/views/pagers');
  await field(page, 'Message').fill('é');
  await button(page, 'Page').click();
  await visit(page, 'Linked terminals');
  await page.getByLabel('User', { exact: true }).first().fill('nobody');
  await button(page, 'Log in').first().click();
  await visit(page, 'Terminal');
  await field(page, 'Application').fill('nosuch');
  await button(page, 'Connect').click();
  await visit(page, 'Traces');
  for (const row of [
    /^page .*failed.*cannot be sent/s,
    /at alpha .*failed.*no such account/s,
    /nosuch on beta .*failed/s,
  ])
    await page.getByRole('row').filter({ hasText: row }).waitFor();
});

test('in a narrow window the current tab’s name is in view', async (context) => {
  const page = await openPage(context, `${network.console}/views/user-data`, { viewport: { width: 380, height: 700 } });
  await eventually(async () => expect((await link(page, 'User data').boundingBox()).x).toBeLessThan(300), PATIENCE);
});

test('Pagers lists the addresses', async (context) => {
  await sees(field(await open(context, '/views/pagers'), 'pager', 'region'), 'Addresses 8, 1000');
});

test('User data says in words what is wrong with a message', async (context) => {
  const page = await open(context, '/views/user-data');
  await field(page, 'Message').fill('x'.repeat(5000));
  await button(page, 'Insert').click();
  await sees(page.getByRole('alert'), /^A message has at most 4094 characters\. Send it in parts\.$/);
});

test('User data takes no message at a host that has no output', async (context) => {
  const page = await open(context, '/views/user-data');
  await sees(field(page, 'Insert at', 'combobox'), /^studio$/);
  const message = { host: 'receiver', kind: 'title', text: 'x', priority: 3 };
  expect(await ask('user-data', message, (data) => !data.host)).toEqual({
    failure: 'receiver has no output, so it cannot send.',
  });
});

async function openTerminal(context) {
  const page = await open(context, '/views/virtual-terminal');
  await button(page, 'Connect').click();
  await sees(page.locator('.xterm-rows'), /SEAT\sRESERVATION/);
  return page;
}

test('Terminal says that it has no é', async (context) => {
  const page = await openTerminal(context);
  await page.keyboard.type('Renée');
  await sees(page.locator('.xterm-rows'), 'Rene');
  await sees(page.getByRole('status'), '“é” is left out');
});

test('Tab leaves the terminal after Disconnect', async (context) => {
  const page = await openTerminal(context);
  await button(page, 'Disconnect').click();
  await sees(page.getByRole('status'), 'Disconnected.');
  await page.keyboard.press('Shift+Tab');
  expect(await page.locator(':focus').innerText()).toBe('Connect');
});

test('the Line Processor takes keys after the keyset', async (context) => {
  const page = await open(context, '/views/line-processor');
  for (const key of ['1', 'Strike']) await button(page, key).click();
  await page.keyboard.type('b c');
  await sees(field(page, 'Display', 'application'), 'ab c');
});

test('the Line Processor says that it has no é, while the user types on', async (context) => {
  const page = await open(context, '/views/line-processor');
  const display = field(page, 'Display', 'application');
  await display.dispatchEvent('keydown', { key: 'é' });
  await sees(page.getByRole('alert'), 'only ASCII');
  await display.pressSequentially('tude');
  await sees(display, 'tude');
  expect(await page.getByRole('alert').count()).toBe(1);
});

test('a mouse button that is released outside the Line Processor’s screen is released', async (context) => {
  const page = await open(context, '/views/line-processor');
  const display = field(page, 'Display', 'application');
  await display.hover();
  await page.mouse.down({ button: 'middle' });
  await page.keyboard.type('x');
  await page.mouse.move(700, 880);
  await page.mouse.up({ button: 'middle' });
  await page.keyboard.type('y');
  await sees(display, /X[yY]/);
  expect(await display.innerText()).toContain('Xy');
});

test('the Line Processor’s screen comes back after a reset during a cut, of which another line knows nothing', async (context) => {
  const page = await open(context, '/views/line-processor');
  const display = field(page, 'Display', 'application');
  await sees(display, 'one');
  context.onTestFinished(() => setFaults('line-a', { cut: false }));
  await setFaults('line-a', { cut: true });
  const restorable = Date.now() + 1100;
  await button(page, 'System reset').click();
  await sees(display, /^\s*$/);
  await field(page, 'Device', 'combobox').selectOption('annex/line-processor');
  await sees(display, 'two');
  await eventually(() => expect(Date.now()).toBeGreaterThan(restorable));
  await sees(condition(page), /^Live$/);
  await field(page, 'Device', 'combobox').selectOption('desk/line-processor');
  await setFaults('line-a', { cut: false });
  await sees(display, 'one');
});

test('Display takes a file, says what is wrong with another, and clears', async (context) => {
  const page = await open(context, '/views/display');
  const chooser = page.getByLabel('Send a picture');
  await chooser.setInputFiles(upload('bad.svg', '<svg><line</svg>'));
  await sees(page.getByRole('alert'), /bad\.svg/);
  const padding = `<!--${' '.repeat(1_200_000)}-->`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">${padding}<path d="M1 1L8 8" stroke="black"/></svg>`;
  await chooser.setInputFiles(upload('line.svg', svg));
  await eventually(async () => expect(await linesOnBeta()).toHaveLength(1), PATIENCE);
  await button(page, 'Clear').click();
  await eventually(async () => expect(await linesOnBeta()).toEqual([]), PATIENCE);
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('a fast stroke is one line, which is added to the picture and traced without a fault', async (context) => {
  await network.septet('draw', network.write('plot.csv', 'x,y\n0,0\n1,1\n'), 'beta');
  const before = await linesOnBeta();
  const page = await open(context, '/views/display');
  await stroke(page, [0.125, 0.5], [0.5, 0.5], [0.875, 0.5]);
  await eventually(
    async () => expect(await linesOnBeta()).toEqual([...before, expect.stringMatching(/^M4096 16384L.*L28672 16384$/)]),
    PATIENCE,
  );
  expect(await page.locator('.display-panel .mono').count()).toBe(0);
  const { traceId } = await eventually(
    async () => (await api('/traces')).find(({ name }) => name === 'tablet') ?? expect.unreachable(),
  );
  const trace = JSON.stringify(await api(`/traces/${traceId}?settle`));
  expect(trace).toContain('drawAbsolute');
  expect(trace).not.toContain('malformed');
});

describe('where the transport soon gives up', () => {
  const impatient = useNetwork(`
version: 1
name: impatient
hosts:
  alpha:
    stack: &stack
      - { layer: ngp, over: transport }
      - { layer: tablet, over: transport }
      - { layer: transport, t1: 500, transmissions: 2, persistence: 1500 }
      - clnp
      - { layer: link, over: lan }
  beta: { stack: *stack }
media: { lan: {} }
`);

  test('Display says that a stroke was lost, and draws again when the LAN is back', async (context) => {
    const page = await openPage(context, `${impatient.console}/views/display`);
    page.setDefaultTimeout(PATIENCE);
    const setCut = (cut) =>
      fetch(`${impatient.console}/api/faults/lan`, { method: 'POST', body: JSON.stringify({ cut }) });
    const draws = async (across) => {
      const before = await pictureOn(page);
      await stroke(page, [across, 0.1], [across, 0.9]);
      await eventually(async () => expect(await pictureOn(page)).not.toBe(before), PATIENCE);
    };
    await draws(0.2);
    await setCut(true);
    await stroke(page, [0.4, 0.1], [0.4, 0.9]);
    await page.locator('.display-panel').getByRole('alert').waitFor();
    await setCut(false);
    await sees(condition(page), /^Live$/);
    await draws(0.6);
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});
