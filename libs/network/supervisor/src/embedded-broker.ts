import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { startBroker, type Broker } from '@septet/broker';
import type { BrokerAccess } from '@septet/bus';
import { markOf, type ProcessMark } from '@septet/client';
import { BackOff } from './back-off.ts';
import type { NetworkLog } from './log.ts';

/** A network's own nats-server. Services keep their connection settings, so it comes back on the same port and store. */
export class EmbeddedBroker {
  mark: ProcessMark | undefined;
  private readonly token = randomBytes(16).toString('hex');
  private readonly stopping = new AbortController();
  private current: Broker | undefined;
  private keeping: Promise<void> | undefined;

  constructor(
    private readonly directory: string,
    private readonly log: NetworkLog,
    private readonly onChange: () => void,
  ) {}

  async start(): Promise<BrokerAccess> {
    const broker = await this.launch(undefined);
    this.keeping = this.keep(broker);
    return { url: broker.url, token: this.token };
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.current?.stop();
    await this.keeping;
  }

  private async launch(port: number | undefined): Promise<Broker> {
    const onLog = (line: string): void => {
      const [, pid, level, message] = /^\[(\d+)\].*?\[(WRN|ERR|FTL)\] (.*)/.exec(line) ?? [];
      if (message) this.log.say(level === 'WRN' ? 'warn' : 'error', message, 'nats', Number(pid));
    };
    this.current = await startBroker({ directory: this.directory, token: this.token, port, onLog });
    this.mark = markOf(this.current.process.pid);
    if (this.stopping.signal.aborted) await this.current.stop();
    this.onChange();
    return this.current;
  }

  private async keep(first: Broker): Promise<void> {
    const { signal } = this.stopping;
    const backOff = new BackOff();
    for (let broker: Broker | undefined = first; ;) {
      const since = performance.now();
      await broker?.exited;
      if (signal.aborted) return;
      this.mark = undefined;
      this.onChange();
      if (broker) this.log.say('warn', 'nats-server has ended. Starting it again.', 'nats');
      await sleep(backOff.next(performance.now() - since), undefined, { signal }).catch(() => undefined);
      if (signal.aborted) return;
      broker = await this.launch(first.port).catch((error: Error) => void this.log.say('error', error.message, 'nats'));
    }
  }
}
