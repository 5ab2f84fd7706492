import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { encodeCommand } from '@septet/graphics/iiasa';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { useNetwork } from '../support/network.ts';

const network = useNetwork('graphics');
const openPage = useBrowser();
const gallery = (name) => fileURLToPath(new URL(`../../docs/gallery/${name}`, import.meta.url));
const shownOn = (page) => page.locator('.display-screen img').getAttribute('src');

test.each(['ngp', 'iiasa-1979', 'iiasa-1981'])(
  'a picture sent by %s shows on the far display as it does locally',
  async (protocol) => {
    await network.septet('draw', gallery('stack.svg'), 'beta', '--protocol', protocol);
    const [far, local] = await Promise.all(
      ['beta', gallery('stack.svg')].map((source) => network.septet('render', source, '-p', protocol, '--out', '-')),
    );
    expect([far, far.includes('>presentation</text>')]).toEqual([local, true]);
  },
);

test('a CSV with a byte-order mark, semicolons and decimal commas is drawn in one trace, like the clean one', async () => {
  const clean = readFileSync(gallery('ringing.csv'), 'utf8');
  network.write('saved.CSV', `\ufeff${clean.replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n')}`);
  await network.septet('draw', 'saved.CSV');
  const traced = JSON.parse(await network.septet('trace', '--json')).map(({ host, layer }) => `${host}/${layer}`);
  expect(traced).toEqual(expect.arrayContaining(['alpha/ngp', 'lan/medium', 'beta/ngp']));
  await Promise.all([
    network.septet('render', 'beta', '--out', 'far.png'),
    network.septet('render', gallery('ringing.csv'), '--out', 'local.png'),
  ]);
  expect(readFileSync(network.path('far.png')).equals(readFileSync(network.path('local.png')))).toBe(true);
});

test('a raw stream gets its replies, and one that loops for ever is ended with the cause', async () => {
  network.write('ask', Uint8Array.from(encodeCommand('ENQ', 2)));
  expect(await network.septet('draw', 'ask', '--raw', '-p', 'iiasa-1979')).toBe('cb 00 08 00 08\n');
  network.write(
    'loop',
    Uint8Array.from([['LABL', 1], ['MULT', 127], ['NOP'], ['JUMP', 1]].flatMap((command) => encodeCommand(...command))),
  );
  expect(await network.run(['draw', 'loop', '--raw', '-p', 'iiasa-1979'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('too much work'),
  });
});

test('in Chromium, a stroke drawn with the mouse comes back from the other host', async (context) => {
  const page = await openPage(context, `${network.console}/views/display`);
  await page.getByRole('img', { name: 'The picture on beta/ngp' }).waitFor();
  const before = await shownOn(page);
  const { x, y, width, height } = await page.getByRole('application').boundingBox();
  await page.mouse.move(x + width / 4, y + height / 4);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 8 });
  await page.mouse.up();

  await expect
    .poll(() => network.septet('render', 'beta', '--out', '-'), { timeout: 30_000 })
    .toMatch(/d="M8192 8192(L\d+ \d+){7}L16384 16384/);
  await expect.poll(() => shownOn(page), { timeout: 30_000 }).not.toBe(before);
});
