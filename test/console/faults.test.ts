import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { eventually, useNetwork } from '../support/network.ts';
import { button } from './tabs/support.ts';

const network = useNetwork(`
hosts:
  alpha: { stack: [transport, clnp, { layer: link, over: lan }] }
  beta: { stack: [transport, clnp, { layer: link, over: lan }] }
media:
  lan: {}
`);
const openPage = useBrowser();

test('the fault form follows what "septet fault" changes, and sends only what was typed', async (context) => {
  const page = await openPage(context, network.console);
  await button(page, /^lan/).click();
  const [loss, delay] = [page.getByLabel('Loss, %'), page.getByLabel('Delay, ms')];
  await loss.fill('7.5');
  await button(page, 'Apply faults').click();
  await button(page, 'Applied').waitFor();

  await network.septet('fault', '--loss', '20%');
  await eventually(async () => expect(await loss.inputValue()).toBe('20'));
  await button(page, 'Apply faults').waitFor();

  await delay.fill('15');
  await network.septet('fault', '--loss', '30%');
  await button(page, 'Apply faults').click();
  await button(page, 'Applied').waitFor();
  expect(JSON.parse(await network.septet('fault', '--json'))).toMatchObject([{ loss: 0.3, delay: 15 }]);
  expect([await loss.inputValue(), await delay.inputValue()]).toEqual(['30', '15']);
});

test('a rule is set, refused, shown and cleared', async (context) => {
  const page = await openPage(context, network.console);
  const card = page.getByRole('region', { name: 'Fault rules' });
  await button(card, 'New rule').click();
  await card.getByLabel('Protocol').selectOption('cotp');
  await card.getByLabel('Direction').selectOption('from alpha');
  await card.getByLabel('Occurrences').fill('3');
  await card.getByLabel('PDU type').fill('<b>DT');
  await button(card, 'Add rule').click();
  await card.getByText('cotp has no PDU "<b>DT".').waitFor();
  await card.getByLabel('PDU type').fill('DT');
  await button(card, 'Add rule').click();
  await card.getByText('1. drop the 3rd cotp DT from alpha').waitFor();

  await network.septet('fault', 'add', 'cut', '--after', '1h');
  await card.getByText('2. cut off every frame on lan after 3600 s').waitFor();
  await button(card, 'Clear rule 1').click();
  await card.getByText('1. drop').waitFor({ state: 'detached' });
  expect(JSON.parse(await network.septet('fault', 'list', '--json'))).toMatchObject([{ id: 2, state: 'waiting' }]);
});
