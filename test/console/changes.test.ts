import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { useNetwork } from '../support/network.ts';

const network = useNetwork(
  'hosts:\n  p: { stack: &stack [{ layer: lapb, over: wire }] }\n  q: { stack: *stack }\nlines: { wire: {} }\n',
);
const openPage = useBrowser();

test('the diagram shows every fault of a line, and that it is down', async (context) => {
  const page = await openPage(context, network.console);
  const line = page.locator('.diagram .medium');
  await network.septet('fault', 'wire', '--delay=20', '--duplication=1%', '--corruption=2%');
  await line.getByText('1% duplication, 2% corruption, 20 ms delay').waitFor();
  expect(await line.getByText('down').count()).toBe(0);

  await network.septet('fault', 'wire', '--clear', '--loss=100%');
  await line.getByTitle('Down: it loses every frame').waitFor();
  await page.getByText('Down: wire').waitFor();
});
