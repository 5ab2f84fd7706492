import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from '@septet/command';
import type { NetworkAccess } from './access.ts';
import { end, isAlive, markOf, type ProcessMark } from './processes.ts';

export const STATE_VERSION = 1;

/** What a supervisor records for the other commands, and for whoever must clear up after it. */
export interface NetworkState {
  readonly version: typeof STATE_VERSION;
  readonly phase: 'starting' | 'running' | 'stopping';
  readonly supervisor: ProcessMark;
  readonly access: NetworkAccess;
  readonly embeddedBroker: boolean;
  readonly brokerPid: number | undefined;
  /** Every child, the broker included. */
  readonly processes: readonly ProcessMark[];
}

const CLAIM_ATTEMPTS = 5;
const KILL_LIMIT = 5000;

/** $SEPTET_DIR. Only `run/` is ever cleared; `hosts/` is the users'. */
export class NetworkDirectory {
  readonly path: string;
  readonly data: string;
  readonly log: string;
  readonly plans: string;
  readonly broker: string;
  private readonly run: string;
  private readonly stateFile: string;
  private ownClaim: string | undefined;

  static from(environment: NodeJS.ProcessEnv = process.env): NetworkDirectory {
    return new NetworkDirectory(environment.SEPTET_DIR || '.septet');
  }

  constructor(path: string) {
    this.path = resolve(path);
    this.data = join(this.path, 'hosts');
    this.log = join(this.path, 'network.log');
    this.run = join(this.path, 'run');
    this.plans = join(this.run, 'septet-plans');
    this.broker = join(this.run, 'septet-nats');
    this.stateFile = join(this.run, 'septet-network.json');
  }

  /** Tells this directory's network from others on a shared broker, and is the same at every start. */
  get instance(): string {
    return createHash('sha256')
      .update(`${hostname()}:${realpathSync(this.path)}`)
      .digest('hex')
      .slice(0, 10);
  }

  get wasUsed(): boolean {
    return existsSync(this.run);
  }

  get isClaimed(): boolean {
    return this.ownClaim !== undefined && existsSync(this.ownClaim);
  }

  /** The state of the network, if its supervisor is alive. */
  running(): NetworkState | undefined {
    const state = this.readState();
    if (!state?.supervisor || !this.owners().some(({ pid }) => pid === state.supervisor?.pid)) return undefined;
    if (state.version === STATE_VERSION) return state as NetworkState;
    throw new Failure(`Another release of Septet started the network in ${this.path}.\nStop it with "septet down".`);
  }

  /** The live processes that have claimed this directory. */
  owners(): ProcessMark[] {
    return this.claims().filter(isAlive);
  }

  /**
   * Makes this process the directory's only owner, and clears what a dead one left. Each contender announces itself
   * and then looks for others, so two can both back off but never both go on.
   */
  async claim(): Promise<ProcessMark> {
    const self = markOf(process.pid);
    if (!self) throw new Failure('Cannot tell when this process started. Septet needs /proc, or the "ps" program.');
    const file = this.claimFile(self);
    for (let attempt = 1; !this.ownClaim; attempt++) {
      this.announce(file);
      const rival = this.owners().find(({ pid }) => pid !== self.pid);
      if (!rival) this.ownClaim = file;
      else rmSync(file);
      if (rival && attempt === CLAIM_ATTEMPTS) {
        const remedy = 'Stop it with "septet down", or set SEPTET_DIR to another directory.';
        throw new Failure(`A network is already running in ${this.path} (process ${rival.pid}).\n${remedy}`);
      }
      if (rival) await sleep(Math.random() * 100);
    }
    const remains = [this.readState()?.processes].flat().flatMap((mark) => mark ?? []);
    await Promise.all(remains.map((mark) => end(mark, 'SIGKILL', KILL_LIMIT)));
    for (const dead of this.claims().filter((mark) => !isAlive(mark))) rmSync(this.claimFile(dead), { force: true });
    this.clear();
    return self;
  }

  release(): void {
    if (!this.ownClaim || !this.isClaimed) return;
    this.clear();
    rmSync(this.ownClaim, { force: true });
  }

  /** It holds the tokens, so only its owner may read it. */
  writeState(state: NetworkState): void {
    if (!this.isClaimed) return;
    writeFileSync(`${this.stateFile}.new`, JSON.stringify(state), { mode: 0o600 });
    renameSync(`${this.stateFile}.new`, this.stateFile);
  }

  private announce(file: string): void {
    try {
      mkdirSync(this.path, { recursive: true });
      mkdirSync(this.run, { recursive: true, mode: 0o700 });
      writeFileSync(file, '');
    } catch (error) {
      const remedy = 'Set SEPTET_DIR to a directory that you can write.';
      throw new Failure(`Cannot keep a network in ${this.path}: ${(error as Error).message}\n${remedy}`);
    }
  }

  private clear(): void {
    for (const path of [this.stateFile, this.plans, this.broker]) rmSync(path, { recursive: true, force: true });
  }

  private claimFile({ pid, birth }: ProcessMark): string {
    return join(this.run, `septet-owner-${pid}-${birth}`);
  }

  private claims(): ProcessMark[] {
    return (this.wasUsed ? readdirSync(this.run) : []).flatMap((name) => {
      const [, pid, birth] = /^septet-owner-(\d+)-(\w+)$/.exec(name) ?? [];
      return birth ? [{ pid: Number(pid), birth }] : [];
    });
  }

  /** A file that a crash has damaged is as good as none. */
  private readState(): Partial<NetworkState> | undefined {
    try {
      return JSON.parse(readFileSync(this.stateFile, 'utf8')) as Partial<NetworkState>;
    } catch {
      return undefined;
    }
  }
}
