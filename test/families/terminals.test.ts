import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { eventually, useNetwork } from '../support/network.ts';

const network = useNetwork('line-processor');
const openPage = useBrowser();
const shows = (host, text) =>
  eventually(async () => expect(await network.septet('line-processor', host)).toContain(text));

test('the command points, types and draws on the graphics model, in a trace', async () => {
  await shows('studio', 'The left button');
  await network.septet('line-processor', 'studio', 'tube=10,20', 'tube=30,40', 'click=4,20', 'type=f', 'chord=1');
  await shows('studio', 'The faleft button');
  const { tube } = JSON.parse(await network.septet('line-processor', 'studio', '--json'));
  expect(tube.marks.at(-1)).toEqual({ from: { x: 10, y: 20 }, to: { x: 30, y: 40 } });
  const spans = JSON.parse(await network.septet('trace', '--json'));
  expect(spans.map(({ host, layer }) => `${host}/${layer}`)).toEqual(
    expect.arrayContaining(['studio/line-processor', 'tenex-b/line-processor-host']),
  );
});

test.each([
  [['desk', 'dance'], 2, '"dance" is not a step'],
  [['desk', 'click=80,0'], 1, 'to 79,23'],
  [['desk', 'type=é'], 1, 'only ASCII'],
  [['tenex-a'], 1, 'Name one of: desk, studio'],
])('the command refuses %j', async (parameters, code, message) => {
  const result = await network.run(['line-processor', ...parameters]);
  expect(result).toMatchObject({ code, stderr: expect.stringContaining(message) });
});

test('in Chromium a click and a chord edit a line, a bad command is reported, and a reset recovers', async (context) => {
  const page = await openPage(context, `${network.console}/views/line-processor`);
  const display = page.getByRole('application', { name: 'Display' });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const sees = (locator, text) => eventually(async () => expect(await locator.innerText()).toMatch(text));
  await sees(display, 'Point with the mouse.');

  const { width, height } = await display.boundingBox();
  await display.click({ position: { x: (width * 20.5) / 80, y: (height * 3.5) / 24 } });
  for (const key of ['16', '2', '1', 'Strike']) await press(key);
  await sees(display, 'Point with the mouses.');
  await display.focus();
  await page.keyboard.type(' <b>');
  await page.keyboard.press('Control+p');
  await sees(page.getByRole('region', { name: 'Printer' }), /Point with the mouses <b>\.\n.*keyset\./);

  await page.getByLabel('Characters from the line').fill('033 077');
  await press('Inject');
  await sees(page.getByRole('alert'), /error 13B, bad command\. It sent 176 041 050 053( \d{3}){7}\./);
  await press('System reset');
  await sees(display, /Reset after error 13B[^]*Point with the mouses <b>\./);
  expect(await page.getByRole('alert').count()).toBe(0);

  await page.getByLabel('Device').selectOption('studio/line-processor');
  const tube = page.getByRole('application', { name: 'Storage tube' });
  await tube.click({ position: { x: 100, y: 100 } });
  await eventually(async () => expect(await tube.locator('.lp-vectors').getAttribute('d')).toMatch(/L\d{3} \d{3}$/));
});
