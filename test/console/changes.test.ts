// What commands change in a network shows in a page that is already open.
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { useNetwork } from '../support/network.ts';
import { button, condition, field, PATIENCE, sees, visit } from './tabs/support.ts';

const topology = (...more) => `
version: 1
name: changes
media: { air: { layer: broadcast } }
lines: { wire: {} }
hosts:
  p: { stack: [{ layer: lapb, over: wire }] }
  q: { stack: [{ layer: lapb, over: wire }] }
${more.map((host) => `  ${host}`).join('\n')}
  base: { stack: [{ layer: pocsag-transmitter, baud: 2400, over: air }] }
  first: { stack: [{ layer: pocsag-pager, addresses: [8], over: air }] }
`;
const network = useNetwork(topology());
const openPage = useBrowser();
const apply = (...hosts) => network.septet('apply', network.write('next.yaml', topology(...hosts)));

test('the diagram shows every fault of a line, and that it is down, and why', async (context) => {
  const page = await openPage(context, network.console);
  const line = page.locator('.diagram .medium', { hasText: 'wire' });
  await network.septet('fault', 'wire', '--delay=20', '--duplication=1%', '--corruption=2%');
  await sees(line, '1% duplication, 2% corruption, 20 ms delay');
  expect(await line.getByText('down').count()).toBe(0);

  await network.septet('fault', 'wire', '--clear', '--loss=100%');
  await sees(page.locator('.heading'), 'Down: wire');
  await line.getByRole('button', { name: /^wire down/ }).click();
  await sees(field(page, 'wire/line', 'region'), 'Down: it loses every frame.');
});

test('the page follows "septet apply", which adds hosts and a tab and takes them away', async (context) => {
  const page = await openPage(context, `${network.console}/views/pagers`);
  page.setDefaultTimeout(PATIENCE);
  await field(page, 'Message').fill('half');
  await apply(
    'relay: { stack: [{ layer: pocsag-transmitter, baud: 2400, over: air }] }',
    'second: { stack: [{ layer: pocsag-pager, addresses: [8, 16], over: air }] }',
    'site: { stack: [iec, ncp, transport, { layer: tcp, listen: 0 }] }',
  );
  await sees(field(page, 'second', 'region'), /Addresses 8, 16\s+No page yet/);
  expect(await field(page, 'Transmitter', 'combobox').inputValue()).toBe('base');
  await field(page, 'Transmitter', 'combobox').selectOption('relay');
  await button(page, 'Page').click();
  await sees(field(page, 'second', 'region'), 'half');

  await visit(page, 'Linked terminals');
  await sees(condition(page), /^Live$/);
  await visit(page, 'Network');
  await field(page, 'Host second', 'region').getByRole('img', { name: 'replicas: 1' }).waitFor();

  await apply();
  await sees(page.locator('.diagram h2'), /^p\nq\nbase\nfirst$/);
  await sees(page.getByRole('navigation'), /^Network\s+Traces\s+Pagers$/);
  await visit(page, 'Pagers');
  await sees(page.locator('.signal-log h2'), /^first$/);
  await sees(condition(page), /^Live$/);
});
