import { operate } from '@septet/client';
import { Failure, LineEditor, unlessAborted } from '@septet/command';
import type { Registry } from '@septet/registry';
import { explainOutcome } from '@septet/rpcnet/rnam';
import { HOST_APPLICATION, LONGEST_INPUT, VirtualTerminal, type HostType, type Screen } from '@septet/rpcnet/terminal';
import { layerAt, splitPlace } from './places.ts';
import { rnamAt } from './rnam.ts';

interface Options {
  readonly from?: string;
  readonly password?: string;
  readonly hostType: HostType;
  readonly writeAhead: number;
}

/** How long a host has to acknowledge that the terminal is leaving, after a signal. */
const FAREWELL = 1000;

/** The line driver: it maps this process's terminal, or its pipes, into the virtual one. */
class LineDriver implements Screen {
  terminal: VirtualTerminal | undefined;
  readonly editor = new LineEditor({ onInput: () => this.onInput(), onAttention: () => this.attention() });

  write(text: string): Promise<void> {
    return this.editor.write(text);
  }

  reading(wanted: boolean): void {
    if (wanted) queueMicrotask(() => this.answer());
  }

  private onInput(): void {
    // A person who types Ctrl-D wants to leave now; a script is first given its answers.
    if (this.editor.ended && this.editor.interactive) this.terminal?.disconnect();
    else this.answer();
  }

  private attention(): void {
    this.editor.discard();
    void this.write('\n');
    this.terminal?.attention();
  }

  private answer(): void {
    if (this.terminal?.state !== 'read') return;
    const line = this.editor.take();
    if (line === undefined) return void (this.editor.ended && this.terminal.disconnect());
    if (line.length > LONGEST_INPUT) console.error(`Only the first ${LONGEST_INPUT} characters of that line are sent.`);
    this.terminal.enter(line);
  }
}

export function terminal(registry: Registry, target: string, { from, ...options }: Options): Promise<void> {
  const { host, name: application } = splitPlace(target, 'APPLICATION', HOST_APPLICATION);
  const request = { name: 'terminal', at: layerAt('rpcnet-services', from), tidies: true };
  return operate(registry, request, async (operation) => {
    const { signal } = operation;
    const driver = new LineDriver();
    const virtual = new VirtualTerminal(rnamAt(operation), driver);
    driver.terminal = virtual;
    signal.addEventListener('abort', () => virtual.disconnect());
    const running = virtual.run({ host, application, ...options });
    const ending = await unlessAborted(running, signal, FAREWELL).finally(() => driver.editor.close());
    signal.throwIfAborted();
    if (driver.editor.failure) throw driver.editor.failure;
    if (ending.reason === 'hostDown') throw new Failure(`The host ${host} has gone down.`);
    if (ending.reason === 'refused') throw new Failure(`Cannot log on to ${host}: ${explainOutcome(ending.outcome)}.`);
    if (ending.reason === 'network')
      throw new Failure(`The session with ${host} has ended: ${explainOutcome(ending.outcome)}.`);
  });
}
