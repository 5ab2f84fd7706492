import { EventEmitter, once } from 'node:events';
import { Failure } from '@septet/command';
import type { ProcessOrder } from '@septet/runtime';
import { BackOff } from './back-off.ts';
import { ServiceProcess, type Launch } from './service-process.ts';

const READY_LIMIT = 120_000;

/** Keeps a number of like processes running: the replicas of one service, or one packed process. */
export class ReplicaSet {
  readonly processes = new Set<ServiceProcess>();
  private wanted = 0;
  private readonly backOff = new BackOff();
  private pause: NodeJS.Timeout | undefined;
  private failure: Failure | undefined;
  private stopped = false;
  private readonly events = new EventEmitter().setMaxListeners(0);

  constructor(
    readonly label: string,
    /** The path of each service's plan, by `host.name`. */
    readonly plans: Map<string, string>,
    private readonly launch: Launch,
    private readonly onChange: () => void,
  ) {}

  get count(): number {
    return this.wanted;
  }

  /** The ready processes that have not been told to go. */
  get pids(): number[] {
    return [...this.processes].flatMap(({ mark, ready, leaving }) => (mark && ready && !leaving ? mark.pid : []));
  }

  /**
   * Resolves when exactly that many processes are left, all ready. Rejects if one ends before it is ready. Those of
   * `first` are the first of the ready ones to go.
   */
  async scale(count: number, first: readonly number[] = []): Promise<void> {
    this.wanted = count;
    this.failure = undefined;
    this.reconcile(first);
    const signal = AbortSignal.timeout(READY_LIMIT);
    while (!this.holds()) {
      if (this.failure) throw this.failure;
      await once(this.events, 'change', { signal }).catch(() => {
        throw new Failure(`${this.label} was not ready within ${READY_LIMIT / 1000} s. See "septet logs".`);
      });
    }
  }

  /** With SIGTERM, the processes first hand their work to a sibling. */
  async stop(signal: 'SIGINT' | 'SIGTERM' = 'SIGINT'): Promise<void> {
    this.stopped = true;
    clearTimeout(this.pause);
    this.events.emit('change');
    await Promise.all(Array.from(this.processes, (each) => each.stop(each.ready ? signal : 'SIGINT')));
  }

  /** Carries out an order in the processes that run, and sees to it that later ones start accordingly. */
  async order(order: ProcessOrder): Promise<void> {
    if (order.type === 'replan') this.plans.set(order.place, order.path);
    else this.plans.delete(order.place);
    if (this.plans.size === 0) return this.stop(order.type === 'leave' ? 'SIGTERM' : 'SIGINT');
    await Promise.all(Array.from(this.processes, (each) => each.order(order)));
  }

  private holds(): boolean {
    if (this.stopped) throw new Failure('The network is stopping.');
    return this.processes.size === this.wanted && [...this.processes].every(({ ready, leaving }) => ready && !leaving);
  }

  private reconcile(first: readonly number[] = []): void {
    if (this.stopped) return;
    const staying = [...this.processes].filter(({ leaving }) => !leaving);
    const worth = ({ ready, mark }: ServiceProcess): number => (!ready ? 0 : mark && first.includes(mark.pid) ? 1 : 2);
    const bestFirst = staying.toSorted((one, other) => worth(other) - worth(one));
    for (const surplus of bestFirst.slice(this.wanted)) void surplus.stop(surplus.ready ? 'SIGTERM' : 'SIGINT');
    if (!this.pause) for (let count = staying.length; count < this.wanted; count++) this.spawn();
    this.onChange();
    this.events.emit('change');
  }

  private spawn(): void {
    const started: ServiceProcess = new ServiceProcess(this.label, [...this.plans.values()], this.launch, () => {
      if (started.outcome !== undefined && this.processes.delete(started) && !started.leaving) this.mourn(started);
      this.reconcile();
    });
    this.processes.add(started);
  }

  private mourn({ outcome, ready, age, lastWords, mark }: ServiceProcess): void {
    if (!ready) {
      const cause = lastWords.length > 0 ? `:\n${lastWords.join('\n')}` : '. See "septet logs".';
      this.failure = new Failure(`${this.label} ${outcome} before it was ready${cause}`);
    }
    const delay = this.backOff.next(age);
    const when = delay > 0 ? ` in ${delay / 1000} s` : '';
    this.launch.log.say('warn', `Process ${mark?.pid ?? '?'} ${outcome}. Starting another${when}.`, this.label);
    if (delay === 0 || this.pause) return;
    this.pause = setTimeout(() => {
      this.pause = undefined;
      this.reconcile();
    }, delay);
  }
}
