import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { AccessPoint } from '@septet/bus';
import { sessionService } from '@septet/primitives/session';
import { installation } from '@septet/registry';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { judge } from '../support/judges.ts';
import { eventually, useNetwork } from '../support/network.ts';

const CALCULATOR = `
  process.on('SIGINT', () => console.log('interrupted'));
  console.log(process.argv[1], Object.keys(process.env).filter((name) => /NATS|SEPTET/.test(name)).length, process.pid);
  require('node:readline').createInterface({ input: process.stdin })
    .on('line', (line) => console.log(line === 'title' ? '\\x1b]0;owned\\x07' : line.split('+').reduce((a, b) => a + +b, 0)));`;

/** It reads nothing while it writes, and at first writes far more than a pipe holds. */
const VERBOSE = 'for i in $(seq 60000); do echo; done; wc -c';

const programs = [
  { command: [process.execPath, '-e', CALCULATOR, '$HOME;*'] },
  { name: 'verbose', application: 'verbose', command: ['sh', '-c', VERBOSE] },
  { name: 'missing', application: 'missing', command: ['no-such-program'] },
].map((options) => `      - ${JSON.stringify({ layer: 'terminal-program', over: 'virtual-terminal', ...options })}\n`);
const example = readFileSync(new URL('../../deploy/topologies/virtual-terminal.yaml', import.meta.url), 'utf8');
const network = useNetwork(example.replace('      - terminal-form\n', (form) => programs.join('') + form));
const openPage = useBrowser();
let terminals = 0;

/** `septet terminal` on a real pseudo-terminal, in a tmux server of its own. */
function inTerminal(context, ...parameters) {
  const socket = network.path(`tmux-${++terminals}`);
  const settings = { cwd: network.directory, env: network.environment, encoding: 'utf8' };
  const tmux = (...command) =>
    execFileSync(judge(context, 'tmux'), ['-S', socket, '-f', '/dev/null', ...command], settings);
  const [pid, report] = [`${socket}.pid`, `${socket}.report`];
  const script = `ulimit -c 0; before=$(stty -g); sh -c 'echo $$ > "$0"; exec "$@"' ${pid} "$@"; status=$?
    [ "$(stty -g)" = "$before" ] && mode=restored; echo "$status $mode" > ${report}; read line`;
  tmux(
    'new-session',
    '-d',
    '-x',
    '100',
    '-y',
    '30',
    'sh',
    '-c',
    script,
    'sh',
    process.execPath,
    installation.command,
    'terminal',
    ...parameters,
  );
  context.onTestFinished(() => tmux('kill-server'));
  const state = (format) => tmux('display-message', '-p', format).trim();
  return {
    tmux,
    state,
    keys: (...keys) => tmux('send-keys', ...keys),
    shows: (pattern) => eventually(() => expect(tmux('capture-pane', '-p')).toMatch(pattern)),
    kill: (signal) => process.kill(Number(readFileSync(pid, 'utf8')), signal),
    async endsWith(status) {
      await eventually(() => expect(readFileSync(report, 'utf8')).toMatch(/\n/));
      expect(readFileSync(report, 'utf8')).toBe(`${status} restored\n`);
      await eventually(() => expect(state('#{alternate_on}')).toBe('0'));
    },
  };
}

test('in a real terminal, a user negotiates a screen, fills in the form, interrupts and releases', async (context) => {
  const { shows, keys, tmux, endsWith } = inTerminal(context, 'beta');
  await shows(/SEAT RESERVATION +100 x 30/);
  keys('Ada', 'Tab', 'Rome', 'Down', '2', 'Enter');
  await shows(/Booking 1: 2 to Rome for Ada\./);
  tmux('resize-window', '-x', '70', '-y', '20');
  await shows(/SEAT RESERVATION +70 x 20/);
  keys('Bob');
  await shows(/Passenger +Bob_/);
  keys('C-c');
  await shows(/Passenger +_{24}[^]*Interrupted\./);
  keys('C-d');
  await endsWith(0);
  await shows(/Released\./);

  await eventually(async () => {
    const spans = JSON.parse(await network.septet('trace', '--json')).map(
      ({ host, primitive }) => `${host} ${primitive}`,
    );
    expect(spans).toEqual(expect.arrayContaining(['beta VT-CONNECT.indication', 'beta S-CONNECT.indication']));
  });
});

test.for([
  ['SIGTERM', 143],
  ['SIGHUP', 129],
  ['SIGQUIT', 131],
])('the terminal is restored when %s ends the command', async ([signal, status], context) => {
  const { shows, kill, endsWith, state } = inTerminal(context, 'beta');
  await shows(/Passenger/);
  expect(state('#{alternate_on}')).toBe('1');
  kill(signal);
  await endsWith(status);
});

test("a program runs without a shell or the service's secrets, cannot drive the terminal, and ends with it", async (context) => {
  const { shows, keys, tmux, state, endsWith } = inTerminal(context, 'beta', '--application', 'program');
  await shows(/\$HOME;\* 0 \d+/);
  keys('2+4', 'BSpace', '3', 'Enter', 'title', 'Enter');
  await shows(/2\+3\n[^]*^5\n[^]*\\x1b\]0;owned\\x07/m);
  expect(state('#{pane_title}')).not.toBe('owned');
  keys('C-c');
  await shows(/interrupted/);
  const [, pid] = /\* 0 (\d+)/.exec(tmux('capture-pane', '-p'));
  keys('C-]');
  await endsWith(0);
  await eventually(() => expect(existsSync(`/proc/${pid}`)).toBe(false));
});

test('a control sequence from a peer ends the connection, and the terminal is restored', async (context) => {
  const bus = await network.connect();
  const answer = async (call) => {
    await call.next();
    call.send({ name: 'S-CONNECT.response', result: 'accept', userData: Uint8Array.of(2) });
    await call.next();
    call.send({ name: 'S-DATA.request', userData: Buffer.from('B\x1b]0;owned\x07') });
  };
  await AccessPoint.above(bus, 'beta', 'session', sessionService).listen(answer, 'VT:raw');
  const { shows, state, endsWith } = inTerminal(context, 'beta', '--application', 'raw');
  await endsWith(1);
  await shows(/cannot take what beta sent: that escape sequence/);
  expect(state('#{pane_title}')).not.toBe('owned');
});

test.for(['utf8', 'utf16le'])('input from a pipe in %s is answered to its end', async (encoding) => {
  const input = Buffer.from('\ufeff40+2\r\n100+11', encoding);
  const { code, stdout } = await network.run(['terminal', 'beta', '-a', 'program'], { input });
  const lines = stdout.split('\r\n').filter((line) => !line.startsWith('$HOME'));
  expect([code, lines.sort()]).toEqual([0, ['', '100+11', '111', '40+2', '42']]);
});

test('a long script and a program with much to say do not wait for each other', async () => {
  const input = `${'x'.repeat(3999)}\n`.repeat(500);
  const { code, stdout } = await network.run(['terminal', 'beta', '-a', 'verbose'], { input });
  expect([code, stdout.trimEnd().split('\r\n').at(-1)]).toEqual([0, '2000000']);
});

test('piped input ends before a line that cannot be typed, and the command names it', async () => {
  const { code, stdout, stderr } = await network.run(['terminal', 'beta', '-a', 'program'], {
    input: '40+2\n5½+1\n7+1\n',
  });
  const lines = stdout.split('\r\n').filter((line) => !line.startsWith('$HOME'));
  expect([code, lines, stderr]).toEqual([
    1,
    ['40+2', '42', ''],
    expect.stringContaining('Line 2 of the input has "½"'),
  ]);
});

test.each([
  [['beta', '-a', 'missing'], /the program cannot be started/],
  [['alpha', '-a', 'program'], /Cannot connect.*nothing listens[^]*--application/],
  [['gamma'], /has no host "gamma"/],
])('septet terminal %j fails with its cause', async (parameters, message) => {
  expect(await network.run(['terminal', ...parameters])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});

test('in Chromium, a user negotiates a screen, fills in the form, interrupts and releases', async (context) => {
  const page = await openPage(context, `${network.console}/views/virtual-terminal`);
  const shows = (pattern) =>
    eventually(async () => expect(await page.locator('.xterm-rows').innerText()).toMatch(pattern));
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await press('Connect');
  await shows(/SEAT\sRESERVATION\s+80\sx\s24/);
  await page.keyboard.type('<b>Ada');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Rome\n2\n');
  await shows(/Booking\s1:\s2\sto\sRome\sfor\s<b>Ada\./);
  await page.getByLabel('Screen').selectOption('132 x 43');
  await shows(/132\sx\s43/);
  await press('Interrupt');
  await shows(/Interrupted\./);
  await page.keyboard.press('Control+d');
  await page.getByText('Released.').waitFor();
});
