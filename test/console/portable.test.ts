import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { savedTrace } from '@septet/traces';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { pdu, recorder } from '../../libs/network/traces/src/testing/spans.ts';
import { useBrowser } from '../support/browser.ts';
import { useNetwork } from '../support/network.ts';

const PASSWORD = 'opensesame';
const MARKUP = '</script><img src=x onerror=alert(1)><!--&';
const network = useNetwork('osi-lan', { env: { SEPTET_TRACE_USER_DATA: '1' } });
const openPage = useBrowser();
const read = (name) => readFileSync(network.path(name), 'utf8');
const hex = (text) => Buffer.from(text).toString('hex');
const chosen = (page) => page.getByRole('option', { selected: true }).getAttribute('aria-label');

/** Opens a file, and notes every request that it makes. */
async function openFile(context, name) {
  const page = await openPage(context, 'about:blank');
  page.setDefaultTimeout(15_000);
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(network.path(name)).href);
  await page.getByRole('listbox').waitFor();
  return { page, others: () => requests.slice(1) };
}

describe('the trace of a copy', () => {
  test('is saved, and reads the same without a network', async () => {
    network.write('memo.txt', 'Dear beta\n');
    await network.septet('copy', 'memo.txt', 'beta:', '--password', PASSWORD);
    const [{ traceId }] = JSON.parse(
      await network.septet('trace', '--out', 'saved.json', '--html', 'page.html', '--json'),
    );
    const elsewhere = { env: { SEPTET_DIR: network.path('nowhere') } };
    const reopened = await network.run(['trace', 'saved.json', '--all'], elsewhere);
    expect(reopened.stdout).toContain(`trace ${traceId}`);
    expect(reopened.stdout).toMatch(/F-CONNECT\.request.*F-DATA\.request.*F-RELEASE\.confirm/s);
    expect(JSON.parse(read('saved.json'))).toMatchObject({ format: 'septet-trace', version: 1 });

    // As PowerShell's ">" saves it.
    network.write('windows.json', Buffer.from(`\ufeff${read('saved.json').replaceAll('\n', '\r\n')}`, 'utf16le'));
    expect((await network.run(['trace', 'windows.json', '--all'], elsewhere)).stdout).toBe(reopened.stdout);
    const piped = await network.run(['trace', '-', '--out', '-'], { input: read('saved.json') });
    expect(JSON.parse(piped.stdout)).toEqual(JSON.parse(read('saved.json')));
  });

  test('is a page that asks no host for anything, steps by key, and withholds the password', async (context) => {
    expect(read('page.html')).toContain(hex('Dear beta'));
    for (const form of [PASSWORD, hex(PASSWORD)]) expect(read('page.html') + read('saved.json')).not.toContain(form);

    const { page, others } = await openFile(context, 'page.html');
    await page.keyboard.press('n');
    expect(await chosen(page)).toMatch(/^F-CONNECT\.request, client\/cli to alpha\/file/);
    await page.keyboard.press('n');
    await expect.poll(() => chosen(page)).toMatch(/^P-CONNECT\.request, alpha\/file to alpha\/presentation/);
    await page.keyboard.press('p');
    await expect.poll(() => chosen(page)).toMatch(/^F-CONNECT/);

    await page
      .getByRole('option', { name: /^F-(CREATE|SELECT)-FILE\.request/ })
      .first()
      .click();
    await page.getByRole('region', { name: 'Inspector' }).getByText('(secret)').first().waitFor();
    await page.keyboard.press('Home');

    await page
      .getByRole('option', { name: /^N-UNITDATA\.request, alpha\/transport.*CR/ })
      .first()
      .click();
    await page.getByRole('button', { name: /^source reference/i }).click();
    await expect.poll(() => page.locator('.octets mark').count()).toBe(2);
    expect(others()).toEqual([]);
  });
});

test('a capture is a ladder and a page, without its password even where user data is asked for', async (context) => {
  const capturing = network.start(['capture', '--out', 'lan.pcapng']);
  await capturing.waitFor(/Ctrl-C/);
  await network.septet('copy', 'memo.txt', 'beta:again.txt', '--password', PASSWORD);
  capturing.child.kill('SIGINT');
  await capturing.done;
  expect(readFileSync(network.path('lan.pcapng')).includes(PASSWORD)).toBe(true);

  const ladder = await network.septet('trace', 'lan.pcapng');
  expect(ladder).toMatch(/^lan\.pcapng {2}\d+ PDUs.*●─+> {2}cotp CR class 4.*<─+● {2}cotp CC class 4/s);
  const shown = async (setting) => {
    const { stdout } = await network.run(['trace', 'lan.pcapng', '--out', '-'], {
      env: { SEPTET_TRACE_USER_DATA: setting },
    });
    return ['Dear beta', PASSWORD].map((text) => [text, hex(text)].some((form) => stdout.includes(form)));
  };
  expect(await Promise.all(['1', 'all'].map(shown))).toEqual([
    [false, false],
    [true, false],
  ]);

  await network.septet('trace', 'lan.pcapng', '--html', 'lan.html');
  const { page, others } = await openFile(context, 'lan.html');
  await page.getByRole('option', { name: /^cotp.*CR/ }).click();
  expect(await page.locator('.pdu > button strong').allTextContents()).toEqual(['ecma82', 'clnp', 'cotp']);
  await page.getByRole('button', { name: /^source reference/i }).click();
  await expect.poll(() => page.locator('.octets mark').count()).toBe(2);
  expect(others()).toEqual([]);
});

test('markup in a trace stays text, in the page and in the picture', async (context) => {
  const { send, cross, span, root, trace } = recorder();
  cross(send());
  span(`${MARKUP.replace('/', '')}/tp`, root, { sent: 'X.request', 'sent.pdu': pdu('tp', MARKUP, 1, 0) });
  const { summary, spans } = trace();
  network.write('markup.json', savedTrace({ summary: { ...summary, name: MARKUP }, spans }));
  await network.septet('trace', 'markup.json', '--html', 'markup.html');

  const { page, others } = await openFile(context, 'markup.html');
  expect([await page.title(), await page.locator('h1').textContent()]).toEqual([`${MARKUP} · Septet`, MARKUP]);
  await page.getByRole('option', { name: /^X\.request/ }).click();
  await page.getByRole('region', { name: 'Fields' }).getByText(MARKUP).waitFor();
  expect([await page.locator('img').count(), others()]).toEqual([0, []]);

  const [elements, texts] = [new Set(), []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => elements.add(name));
  parser.on('text', (text) => texts.push(text));
  parser.write(await network.septet('trace', 'markup.json', '--svg')).close();
  expect([...elements].sort()).toEqual(['circle', 'g', 'path', 'rect', 'svg', 'text', 'title']);
  expect(texts.join()).toContain(MARKUP);
});

test('what is no saved trace is refused with the cause, and nothing is written over', async () => {
  const whole = read('saved.json');
  network.write('short.json', whole.slice(0, 900));
  network.write('later.json', whole.replace('"version":1', '"version":2'));
  network.write('odd.json', whole.replace(/"start":[\d.]+,"duration"/, '"start":"soon","duration"'));
  network.write('bare.json', '[]');
  const cases = [
    [['short.json'], 1, /short\.json: it is cut short/],
    [['later.json'], 1, /has version 2, and this Septet reads 1/],
    [['odd.json'], 1, /damaged at spans\[0\]\.start/],
    [['bare.json'], 1, /as from --json\. "septet trace --out FILE" saves/],
    [['saved.json', '--html', './saved.json'], 2, /would write over the trace that is read/],
    [['--svg', 'saved.json'], 2, /must end in \.svg/],
    [['saved.json', '--out', 'no/such/folder.json'], 1, /Cannot write no\/such/],
  ];
  const outcomes = await Promise.all(cases.map(([parameters]) => network.run(['trace', ...parameters])));
  expect(outcomes).toMatchObject(cases.map(([, code, message]) => ({ code, stderr: expect.stringMatching(message) })));
  expect(read('saved.json')).toBe(whole);
});

test('a failed copy is found by its file and by its cause, and its refusal is marked', async (context) => {
  expect((await network.run(['copy', 'beta:nosuch.txt', '.'])).code).toBe(1);
  expect(await network.septet('trace', '--list')).toMatch(/nosuch\.txt.*\(failed\).*does not exist/);
  expect(await network.septet('trace')).toMatch(/F-SELECT-FILE\.confirm.* refused/);

  const page = await openPage(context, `${network.console}/traces`);
  const rows = page.locator('tbody tr');
  for (const words of ['nosuch.txt', 'does not exist']) {
    await page.getByLabel('Search').fill('nothing-like-this');
    await page.getByText('No trace matches').waitFor();
    await page.getByLabel('Search').fill(words);
    await expect.poll(() => rows.allTextContents()).toEqual([expect.stringMatching(/nosuch\.txt.*does not exist/)]);
  }
  await page.goto(`${network.console}/traces/latest`);
  await page.waitForURL(/\/traces\/[0-9a-f]{32}$/);
  await page.getByRole('button', { name: 'Next fault' }).click();
  expect(await chosen(page)).toMatch(/^F-SELECT-FILE\.confirm.*refused/);
});
