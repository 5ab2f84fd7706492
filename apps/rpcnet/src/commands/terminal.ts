import { createInterface, type Interface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Failure, takeTerminal, whenAborted } from '@septet/command';
import type { Registry } from '@septet/registry';
import { explainOutcome } from '@septet/rpcnet/rnam';
import { HOST_APPLICATION, LONGEST_INPUT, VirtualTerminal, type HostType, type Screen } from '@septet/rpcnet/terminal';
import { operate, rnamAt } from './operation.ts';
import { splitPlace } from './places.ts';

interface Options {
  readonly from?: string;
  readonly password?: string;
  readonly hostType: HostType;
  readonly writeAhead: number;
}

/** With this many lines typed ahead, standard input is no longer read. */
const MOST_TYPED_AHEAD = 256;
/** How long a host has to acknowledge that the terminal is leaving, after a signal. */
const FAREWELL = 1000;

/** The line driver: it maps this process's terminal, or its pipes, into the virtual one. */
class LineDriver implements Screen {
  private readonly lines: Interface;
  private readonly typed: string[] = [];
  private terminal: VirtualTerminal | undefined;
  private inputEnded = false;
  /** What stands on the current line, for the line editor to redraw. */
  private prompt = '';
  private readonly user = takeTerminal(() => {
    this.lines.close();
    if (this.prompt !== '') process.stdout.write('\n');
  });

  constructor() {
    const output = process.stdout;
    this.lines = createInterface({
      input: this.user.input,
      output,
      terminal: process.stdin.isTTY && output.isTTY,
      prompt: '',
      crlfDelay: Infinity,
    });
    this.lines.on('SIGINT', () => this.attention());
    this.lines.on('line', (line) => {
      this.prompt = '';
      if (this.typed.push(line.normalize()) >= MOST_TYPED_AHEAD) this.lines.pause();
      this.answer();
    });
    this.lines.on('close', () => {
      this.inputEnded = true;
      // A person who types Ctrl-D wants to leave now; a script is first given its answers.
      if (this.lines.terminal) this.terminal?.disconnect();
      else this.answer();
    });
  }

  /** Takes the terminal out of raw mode. */
  readonly close = (): void => this.user.release();

  drive(terminal: VirtualTerminal): void {
    this.terminal = terminal;
  }

  write(text: string): Promise<void> {
    this.prompt = (this.prompt + text).slice((this.prompt + text).lastIndexOf('\n') + 1).slice(-LONGEST_INPUT);
    return new Promise((resolve) => process.stdout.write(text, () => resolve()));
  }

  reading(wanted: boolean): void {
    if (!wanted) return;
    this.lines.setPrompt(this.prompt);
    queueMicrotask(() => this.answer());
  }

  private attention(): void {
    this.lines.write(null, { ctrl: true, name: 'u' });
    this.typed.length = 0;
    void this.write('\n');
    this.terminal?.attention();
  }

  private answer(): void {
    if (this.terminal?.state !== 'read') return;
    const line = this.typed.shift();
    if (line === undefined) return void (this.inputEnded ? this.terminal.disconnect() : this.lines.resume());
    if (line.length > LONGEST_INPUT) console.error(`Only the first ${LONGEST_INPUT} characters of that line are sent.`);
    this.terminal.enter(line);
  }
}

export function terminal(registry: Registry, target: string, { from, ...options }: Options): Promise<void> {
  const { host, name: application } = splitPlace(target, 'APPLICATION', HOST_APPLICATION);
  return operate(registry, 'terminal', 'rpcnet-services', from, async (operation) => {
    const { signal } = operation;
    const driver = new LineDriver();
    const virtual = new VirtualTerminal(rnamAt(operation), driver);
    driver.drive(virtual);
    const abandoned = whenAborted(signal).catch(async (reason: unknown) => {
      virtual.disconnect();
      await sleep(FAREWELL, undefined, { ref: false });
      throw reason;
    });
    const ending = await Promise.race([virtual.run({ host, application, ...options }), abandoned]).finally(
      driver.close,
    );
    signal.throwIfAborted();
    if (ending.reason === 'hostDown') throw new Failure(`The host ${host} has gone down.`);
    if (ending.reason === 'refused') throw new Failure(`Cannot log on to ${host}: ${explainOutcome(ending.outcome)}.`);
    if (ending.reason === 'network')
      throw new Failure(`The session with ${host} has ended: ${explainOutcome(ending.outcome)}.`);
  });
}
