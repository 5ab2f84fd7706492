import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { eventually } from '../../support/network.ts';

export const LAB = fileURLToPath(new URL('lab.yaml', import.meta.url));
export const PATIENCE = 20_000;

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
/** Unlike `getByLabel`, a role is not found in a hidden tab. */
export const field = (scope, name, role = 'textbox') => scope.getByRole(role, { name, exact: true });
export const visit = (page, title) => link(page.getByRole('navigation'), title).click();

export const sees = (locator, text) =>
  eventually(async () => expect((await locator.allInnerTexts()).join('\n')).toMatch(text), PATIENCE);

/** What the page says of the tab that it shows: one word, and any reason after it. */
export const condition = (page) => page.locator('.connection, .banner');

export async function pictureOn(page) {
  const image = page.getByRole('img', { name: /^The picture on/ });
  // The page's own policy lets it show the picture, but not fetch it.
  return image.evaluate(async (element) => {
    await element.decode();
    const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 }).getContext('2d');
    canvas.drawImage(element, 0, 0, 64, 64);
    return canvas.canvas.toDataURL();
  });
}

/** Draws through places that are given as shares of the screen, with no sample between them. */
export async function stroke(page, ...places) {
  const { x, y, width, height } = await field(page, 'Screen', 'application').boundingBox();
  for (const [index, [across, down]] of places.entries()) {
    await page.mouse.move(x + across * width, y + down * height);
    if (index === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

export async function copyStored(page, name) {
  await field(page, 'The host already has the file', 'checkbox').check();
  await field(page, 'Name in its store').fill(name);
  await button(page, 'Copy').click();
}
