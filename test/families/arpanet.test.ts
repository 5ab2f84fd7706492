import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { installation } from '@septet/registry';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { judge } from '../support/judges.ts';
import { eventually, useNetwork } from '../support/network.ts';

const network = useNetwork('rsexec');
const openPage = useBrowser();

async function login(site, user) {
  const terminal = network.start(['iec', 'login', site, user]);
  await terminal.waitFor(/@HELP/);
  return Object.assign(terminal, { type: (...lines) => terminal.child.stdin.write(`${lines.join('\n')}\n`) });
}

test('IEC-10 on three sites, a user finds another, links, lets the other drive a job, and breaks the link', async () => {
  const [thomas, bressler] = await Promise.all([login('bbn', 'thomas'), login('mit', 'bressler')]);
  expect(await network.septet('iec', 'who', '--from', 'utah')).toBe(
    'bbn: THOMAS, job 1, TTY101, CALC\nmit: BRESSLER, job 1, TTY101, CALC\nutah: nobody\n',
  );
  thomas.type('@WHERE bressler', '@LINK 101 mit', '@OPEN JOB', 'your turn \x1b[2J');
  await bressler.waitFor(/\[C1\] your turn \\x1b\[2J/);
  expect(bressler.stdout).not.toContain('\x1b');
  bressler.type('R = 6 * 7');
  await bressler.waitFor(/\[C1\] ; R = 42/);
  thomas.type('@BREAK', 'R + 1');
  await Promise.all([thomas.waitFor(/is broken\.\n43\n/), bressler.waitFor(/is broken/)]);

  bressler.type('@REFUSE');
  await bressler.waitFor(/links are refused/);
  thomas.type('@CONNECT mit bressler');
  await thomas.waitFor(/\? No link to TTY101 at mit: it refuses links/);
  for (const { child } of [thomas, bressler]) child.stdin.end();
  expect((await Promise.all([thomas.done, bressler.done])).map(({ code }) => code)).toEqual([1, 0]);
  expect(await network.run(['iec', 'where', 'thomas'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/not logged in/),
  });
});

test('a script of joined UTF-16 files is read like any other, and logs out while its pipe is still open', async () => {
  const terminal = network.start(['iec', 'login', 'utah', 'guest']);
  terminal.child.stdin.write(Buffer.from('\ufeff6 * 7\r\n\ufeff@logout\r\n', 'utf16le'));
  expect(await terminal.done).toMatchObject({ code: 0, stdout: expect.stringMatching(/^42$/m) });
});

test.for([
  ['Ctrl-C', '\x03', 130],
  ['Ctrl-D', '\x04', 0],
])("%s leaves the terminal's mode as it was", async ([, key, status], context) => {
  const line = `stty -g; "${process.execPath}" "${installation.command}" iec login utah guest; echo status $?; stty -g`;
  const settings = { cwd: network.directory, env: { ...network.environment, SHELL: '/bin/sh' } };
  const child = spawn(judge(context, 'script'), ['-qc', line, '/dev/null'], settings);
  context.onTestFinished(() => void child.kill('SIGKILL'));
  let screen = '';
  child.stdout.on('data', (octets) => (screen += octets));
  await eventually(() => expect(screen).toMatch(/@HELP/));
  child.stdin.write('2^10\r');
  await eventually(() => expect(screen).toMatch(/1024/));
  child.stdin.write(key);
  await once(child, 'close');
  const [before, after] = screen.match(/(?:[\da-f]+:){8,}[\da-f]+/g);
  expect([after, screen]).toEqual([before, expect.stringContaining(`status ${status}`)]);
});

test("the console's two terminals link to each other", async (context) => {
  const page = await openPage(context, `${network.console}/views/iec`);
  const [left, right] = [0, 1].map((index) => page.locator('.teletype').nth(index));
  const shows = (terminal, pattern) => terminal.getByRole('log').getByText(pattern).waitFor();
  for (const [terminal, site, user] of [
    [left, 'bbn', 'thomas'],
    [right, 'mit', 'guest'],
  ]) {
    await terminal.getByLabel('Site').selectOption(site);
    await terminal.getByLabel('User').fill(user);
    await terminal.getByRole('button', { name: 'Log in' }).click();
    await shows(terminal, /@HELP/);
  }
  for (const line of ['@CONNECT mit guest', '<b>hello</b>']) {
    await left.getByLabel('Keyboard').fill(line);
    await left.getByLabel('Keyboard').press('Enter');
  }
  await shows(right, '[C1] <b>hello</b>');
  await right.getByRole('button', { name: 'Log out' }).click();
  await shows(left, /is broken/);
});
