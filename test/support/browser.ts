import { chromium } from 'playwright-core';
import { afterAll, expect } from 'vitest';
import { judge } from './judges.ts';

/**
 * One Chromium for all the tests of a file: `const openPage = useBrowser()`, then `await openPage(context, url)`. The
 * test is skipped where Chromium is absent, and fails if its page throws or breaks the content security policy.
 * `options` are Playwright's, such as `colorScheme` and `viewport`.
 */
export function useBrowser() {
  let browser;
  afterAll(async () => (await browser)?.close());
  return async (context, url, options = {}) => {
    browser ??= chromium.launch({ executablePath: judge(context, 'chromium'), args: ['--disable-gpu'] });
    const page = await (await browser).newPage({ viewport: { width: 1440, height: 900 }, ...options });
    const faults = [];
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
    context.onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
