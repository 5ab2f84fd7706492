import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { eventually, useNetwork } from '../support/network.ts';

const network = useNetwork('rpcnet');
const openPage = useBrowser();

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
