import { describe, expect, test } from 'vitest';
import { attach, gatewayAt } from '../gateway/client.ts';
import { useBrowser } from '../support/browser.ts';
import { useNetwork } from '../support/network.ts';

const openPage = useBrowser();
const lines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const tracedAt = async (network) =>
  new Set(JSON.parse(await network.septet('trace', '--json')).map(({ host, layer }) => `${host}/${layer}`));

describe('the pocsag example', () => {
  const network = useNetwork('pocsag');
  const pagesAt = async (...host) =>
    lines(await network.septet('pocsag', 'pages', ...host, '--json')).map((page) => `${page.host}: ${page.text}`);

  test('a page reaches its pager and the monitor, in one trace', async () => {
    await network.septet('pocsag', 'send', '--address', 1234567, 'Call home');
    await expect
      .poll(async () => (await pagesAt()).sort(), { timeout: 20_000 })
      .toEqual(['monitor: Call home', 'pager-a: Call home']);
    expect([...(await tracedAt(network))]).toEqual(
      expect.arrayContaining(['base/pocsag-transmitter', 'air/broadcast', 'pager-a/pocsag-pager']),
    );
  });

  test('a program pages by gRPC, and hears the page at a pager', async () => {
    const client = gatewayAt(network.gateway);
    const pager = attach(client, { host: 'pager-b', layer: 'pocsag-pager', listen: {} }, 'pager');
    await pager.next();
    const call = attach(client, { host: 'base', layer: 'pocsag-transmitter' }, 'paging');
    call.send({ pageRequest: { address: 1000, text: '555-1234', numeric: true } });
    expect(await pager.next()).toMatchObject({ pageIndication: { address: 1000, text: '555-1234' } });
    expect(await call.status()).toMatchObject({ code: 0 });
    pager.stream.cancel();
    client.close();
  });

  test('the console sends a page, and shows its markup as text', async (context) => {
    const page = await openPage(context, `${network.console}/views/pagers`);
    await page.getByLabel('Message').fill('<b>Now</b>');
    await page.keyboard.press('Enter');
    await expect
      .poll(() => page.getByRole('region', { name: 'pager-a' }).innerText(), { timeout: 30_000 })
      .toContain('<b>Now</b>');
  });
});

describe('the aes18 example', () => {
  const network = useNetwork('aes18');

  test('messages from three places reach the receiver at 44.1 kHz, less the local one', async () => {
    const receiver = network.start(['aes18', 'receive', 'receiver', '--count', 3, '--json']);
    await receiver.waitFor(/listening/);
    await network.septet('aes18', 'send', 'distribution', '--reference', 'source=North', '--priority', 1);
    await network.septet('aes18', 'send', 'continuity', '--time-code', '10:00:00:00', '--priority', 3);
    await network.septet(
      'aes18',
      'send',
      'studio',
      '--message',
      '0x19=for the building',
      '--message',
      '0xD9=for everyone to read',
    );
    expect(
      lines((await receiver.done).stdout)
        .map(({ text }) => text)
        .sort(),
    ).toEqual(['10:00:00:00 (recording index)', 'North', 'for everyone to read']);
    expect([...(await tracedAt(network))]).toEqual(
      expect.arrayContaining(['studio/aes18-message', 'continuity/aes18-multiplexer']),
    );
  });

  test('the console inserts a title, and shows it downstream', async (context) => {
    const page = await openPage(context, `${network.console}/views/user-data`);
    await page.getByLabel('Message').fill('Evening news');
    await page.keyboard.press('Enter');
    await expect
      .poll(() => page.getByRole('region', { name: 'receiver' }).innerText(), { timeout: 30_000 })
      .toMatch(/DD title\s+Evening news/);
  });
});
