import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { eventually, useNetwork } from '../support/network.ts';

const network = useNetwork('rpcnet');
const openPage = useBrowser();

test('the lanes of an RPCNET copy stand in the order of the stack', async (context) => {
  await network.septet('copy', network.write('note', 'x'), 'b:note');
  await fetch(`${network.console}/api/traces/latest?settle`);
  const page = await openPage(context, `${network.console}/traces/latest`);
  const lanes = page.locator('.ladder title', { hasText: /^[ab]\/[\w-]+$/ });
  const stack = ['services', 'session', 'switch', 'link'];
  await eventually(
    async () =>
      expect(await lanes.allTextContents()).toEqual([
        ...['rfa-client', ...stack].map((layer) => `a/${layer}`),
        ...['rfa-server', ...stack].toReversed().map((layer) => `b/${layer}`),
      ]),
    20_000,
  );
});

test('an RPCNET link is cut and restored from the page, and the routes follow', async (context) => {
  const page = await openPage(context, network.console);
  const toB = page.getByRole('table', { name: 'Routes of a' }).locator('tbody tr').first().getByRole('cell');
  const routeIs = (route) => eventually(async () => expect(await toB.allTextContents()).toEqual(route), 100_000);
  await routeIs(['b', 'b', '1']);
  await page.getByRole('button', { name: 'Cut a-b' }).click();
  await routeIs(['b', 'd', '3']);
  await page.getByRole('button', { name: 'Restore a-b' }).click();
  await routeIs(['b', 'b', '1']);
});
