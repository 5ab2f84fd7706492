import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { eventually, useNetwork } from '../support/network.ts';

const network = useNetwork('ucsb-ols');
const openPage = useBrowser();

/** The heights of the longest run of lines in a picture, from 1 at its highest to -1 at its lowest. */
function curveOf(svg) {
  const runs = [...svg.matchAll(/ d="([^"]+)"/g)].flatMap(([, path]) => path.split('M'));
  const longest = runs.reduce((a, b) => (b.length > a.length ? b : a), '');
  const ys = (longest.match(/\d+/g) ?? []).map(Number).filter((_, index) => index % 2 === 1);
  const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
  return ys.map((y) => 1 - (2 * (y - top)) / (bottom - top));
}

const SINE = Array.from({ length: 201 }, (_, at) => expect.closeTo(Math.sin((at * Math.PI) / 50), 2));

test('OLS-1 the command logs in at site 3, and its plot is traced through the sockets', async () => {
  expect(network.plan.hosts[2].name).toBe('ucsb');
  const printed = await network.septet('ols', '--from', 'sri', '--out', 'sine.svg', 'sin(x)');
  expect(printed).toMatch(/USER NAME=SRI\n.*Y=SIN\(X\)\nX -6.283 TO 6.283\nY -1 TO 1\n.*LOGGED OFF\n$/s);
  expect(curveOf(readFileSync(network.path('sine.svg'), 'utf8'))).toEqual(SINE);
  await eventually(async () => {
    const spans = JSON.parse(await network.septet('trace', '--json'));
    expect(spans.map(({ host, layer }) => `${host}/${layer}`)).toEqual(
      expect.arrayContaining(['sri/ols-user', 'ucsb/ncp', 'ucsb/ols']),
    );
  });
});

test('in Chromium, a typed sine function is plotted', async (context) => {
  const page = await openPage(context, `${network.console}/views/ols`);
  await page.getByRole('button', { name: 'Log in' }).click();
  await page.getByRole('log').getByText('READY').waitFor();
  await page.getByLabel('Keyboard').pressSequentially('sin(x)\n');
  await eventually(async () =>
    expect(curveOf(decodeURIComponent(await page.getByAltText('Scope').getAttribute('src')))).toEqual(SINE),
  );
  await page.getByAltText('Scope').evaluate((image) => image.decode());
});

test('a wrong line and a stopped system are explained', async () => {
  const wrong = await network.run(['ols'], { input: '\ufeffsin(\r\n6*7\r\n' });
  expect(wrong).toMatchObject({ code: 1, stdout: expect.stringMatching(/\? THE FORMULA ENDS TOO SOON\.\n6\*7\n42\n/) });
  await network.septet('ols', 'stop');
  expect(await network.run(['ols', 'x'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/rejected two calls/),
  });
});
