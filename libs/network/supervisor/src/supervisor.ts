import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { brokerAccessFrom, Bus, type BrokerAccess } from '@septet/bus';
import { loadTopology, STATE_VERSION, type NetworkDirectory, type NetworkState } from '@septet/client';
import { findService, networkAt, telemetryEnvironment, type NetworkAccess, type ProcessMark } from '@septet/client';
import type { TopologySource } from '@septet/client';
import { Failure } from '@septet/command';
import type { ServicePlan } from '@septet/core';
import { exposureOf } from '@septet/exposure';
import { installation, type Registry } from '@septet/registry';
import { Telemetry } from '@septet/telemetry';
import { changesBetween, LIMITS, NETWORK_HOST, networkServicePlan, serviceId } from '@septet/topology';
import type { NetworkPlan, NetworkServiceConfig } from '@septet/topology';
import { answerControlCalls, type Removable } from './control.ts';
import { EmbeddedBroker } from './embedded-broker.ts';
import { Fleet } from './fleet.ts';
import { layOut, toolGroup } from './layout.ts';
import { addressOf, reservePorts } from './listening.ts';
import { NetworkLog, type LogEntry } from './log.ts';
import { takeProposal } from './proposal.ts';
import { rollOut } from './rollout.ts';
import { ScaleDown, type Candidates } from './scale-down.ts';
import type { Launch } from './service-process.ts';

export interface NetworkOptions {
  readonly packed?: boolean;
  /** Where the gateway and the console listen. The default is loopback, on free ports. */
  readonly bind?: string;
  readonly grpcPort?: number;
  readonly consolePort?: number;
  /** `false` starts neither the gateway nor the console. */
  readonly tools?: boolean;
  /** The services' environment, and the source of NATS_URL and SEPTET_TOKEN. The default is this process's. */
  readonly environment?: NodeJS.ProcessEnv;
  readonly onLog?: (entry: LogEntry) => void;
}

const TOOLS = ['gateway', 'console'] as const;
const BUSY = 'A topology is being applied to this network. Try again when that is done.';
const DELETE_LIMIT = 1000;

/** Starts a network's processes, replaces those that die, and stops them all. */
export class Supervisor {
  private readonly fleet: Fleet;
  private tools: ServicePlan<NetworkServiceConfig>[] = [];
  private applying = false;
  private readonly log: NetworkLog;
  private readonly environment: NodeJS.ProcessEnv;
  private phase: NetworkState['phase'] = 'starting';
  private self: ProcessMark | undefined;
  private access: NetworkAccess | undefined;
  private broker: EmbeddedBroker | undefined;
  private bus: Bus | undefined;
  private starting: Promise<unknown> | undefined;
  private stopping: Promise<void> | undefined;

  constructor(
    private readonly registry: Registry,
    private readonly directory: NetworkDirectory,
    private readonly options: NetworkOptions = {},
  ) {
    this.log = new NetworkLog(directory.log, options.onLog);
    this.fleet = new Fleet(directory.plans, () => this.record());
    this.environment = options.environment ?? process.env;
  }

  /** Resolves when every service is ready. If one cannot be, nothing is left running. */
  async start(topology: TopologySource): Promise<NetworkAccess> {
    try {
      return await (this.starting = this.bringUp(topology));
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  /** May be called at any time, and more than once. */
  stop(): Promise<void> {
    return (this.stopping ??= this.bringDown());
  }

  removable(id: string): Removable {
    const set = this.access && this.fleet.find(serviceId(findService(this.access.plan, id)));
    return { pids: set?.pids ?? [], fixed: Number(this.options.packed ?? false) };
  }

  /**
   * Resolves when the service has exactly that many replicas. If it cannot, it goes back to what it had. Unless told
   * which processes are `leaving`, it refuses to stop one that holds a connection that cannot move.
   */
  async scale(id: string, replicas: number, leaving?: readonly number[]): Promise<void> {
    if (this.applying) throw new Failure(BUSY);
    if (!Number.isInteger(replicas) || replicas < 1 || replicas > LIMITS.replicas) {
      throw new Failure(`A service has from 1 to ${LIMITS.replicas} replicas.`);
    }
    const service = this.access && findService(this.access.plan, id);
    const set = service && this.fleet.find(serviceId(service));
    if (!set || !this.bus || this.phase !== 'running') throw new Failure(`The network is ${this.phase}.`);
    const [before, count] = [set.count, replicas - Number(this.options.packed ?? false)];
    const candidates = (): Candidates => ({ count: set.pids.length, has: ({ pid }) => set.pids.includes(pid) });
    leaving ??= (await new ScaleDown(this.bus, service, count, async () => candidates()).clear('refuse')).map(
      ({ pid }) => pid,
    );
    this.log.say('info', `Scaling ${serviceId(service)} to ${replicas}.`);
    try {
      await set.scale(count, leaving);
    } catch (error) {
      if (set.count === count) set.scale(before).catch(() => undefined);
      throw error;
    }
    if (set.count !== count) throw new Failure(`Someone else has scaled ${id} meanwhile. See "septet status".`);
  }

  /**
   * Brings the running network to the plan that `askToApply` has left in its directory.
   * @internal
   */
  async apply(proposal: string): Promise<void> {
    const { base, plan, pluginDirectory } = takeProposal(this.directory, proposal);
    const { access } = this;
    if (!access || this.phase !== 'running') throw new Failure(`The network is ${this.phase}.`);
    if (this.applying) throw new Failure(BUSY);
    if (changesBetween(base, access.plan).length > 0) {
      throw new Failure('Someone else has changed the network meanwhile. Run this again.');
    }
    this.applying = true;
    await this.change(access, { ...access, plan, pluginDirectory }).finally(() => (this.applying = false));
  }

  private async change(before: NetworkAccess, after: NetworkAccess): Promise<void> {
    const { fleet, log } = this;
    const packed = this.options.packed ?? false;
    const changes = changesBetween(before.plan, after.plan);
    log.say('info', `Applying a topology, which changes ${changes.map(({ id }) => id).join(', ') || 'no service'}.`);
    this.makeStores(after);
    await rollOut(fleet, { changes, packed, launches: { before: this.launch(before), after: this.launch(after) } });
    this.access = after;
    this.record();
    await this.informTools(before.plan, after);
    for (const { id, before: was, after: service, rolls } of changes) {
      if (was && service && !rolls) await fleet.find(id)?.scale(service.replicas - Number(packed));
    }
    log.say('info', 'The topology is applied.');
  }

  /** They keep their callers and their traces, unless they must load other plug-ins. */
  private async informTools(before: NetworkPlan, access: NetworkAccess): Promise<void> {
    const { fleet } = this;
    const tools = this.tools.map((tool) => ({ ...tool, config: { ...tool.config, network: access.plan } }));
    if (isDeepStrictEqual(before.plugins, access.plan.plugins)) {
      return void (await Promise.all(tools.map((tool) => fleet.replan(tool))));
    }
    await Promise.all(tools.map((tool) => fleet.end(tool, fleet.running(tool), 'stop')));
    await fleet.start(tools.map(toolGroup), this.launch(access), 'SIGINT');
  }

  private async bringUp(source: TopologySource): Promise<NetworkAccess> {
    const { registry, directory, environment, options } = this;
    const checked = await loadTopology(registry, source);
    const host = options.bind ?? '127.0.0.1';
    const { tls } = exposureOf('gateway', host, environment);
    this.self = await directory.claim();
    const shared = brokerAccessFrom(environment);
    const { plan } = shared ? await loadTopology(registry, source, directory.instance) : checked;
    if (!shared) this.broker = new EmbeddedBroker(directory.broker, this.log, () => this.record());
    const broker = (await this.broker?.start()) ?? (shared as BrokerAccess);
    await this.joinBus(plan.network, broker);

    const ports = await reservePorts(host, [options.grpcPort ?? 0, options.consolePort ?? 0]);
    const [gateway, console] = (options.tools === false ? [] : TOOLS).map((name, index) =>
      networkServicePlan(name, { network: plan, listen: { host, port: ports[index] ?? 0 } }),
    );
    const access: NetworkAccess = {
      plan,
      broker,
      gateway: gateway && addressOf(gateway.config.listen),
      console: console && `${tls ? 'https' : 'http'}://${addressOf(console.config.listen)}`,
      token: environment.SEPTET_TOKEN || randomBytes(16).toString('hex'),
      data: directory.data,
      pluginDirectory: plan.plugins && resolve(source.directory ?? ''),
    };
    this.access = access;
    mkdirSync(directory.plans, { recursive: true });
    this.makeStores(access);

    this.tools = [console, gateway].filter((tool) => tool !== undefined);
    await this.fleet.start(layOut(plan, this.tools, options.packed ?? false), this.launch(access), 'SIGINT');
    if (this.stopping) throw new Failure('The network is stopping.');
    this.phase = 'running';
    this.record();
    this.log.say('info', `${plan.name} is up.`);
    return access;
  }

  private async joinBus(network: string, broker: BrokerAccess): Promise<void> {
    const telemetry = new Telemetry({ network, host: NETWORK_HOST, layer: 'supervisor' }, { exporters: [] });
    this.bus = await Bus.connect({ network, broker, name: 'supervisor', telemetry });
    if (!this.bus.nats.info?.jetstream) {
      throw new Failure('The broker at NATS_URL has no JetStream, where leases are kept.\nStart it with "-js".');
    }
    answerControlCalls(this.bus, this);
  }

  private makeStores(access: NetworkAccess): void {
    const stores = access.plan.hosts.flatMap(({ name }) => networkAt(access).filesOf(name) ?? []);
    for (const path of stores) mkdirSync(path, { recursive: true });
  }

  private launch(access: NetworkAccess): Launch {
    return { launcher: installation.launcher, environment: this.serviceEnvironment(access), log: this.log };
  }

  private serviceEnvironment(access: NetworkAccess): NodeJS.ProcessEnv {
    const inherited = Object.entries(this.environment).filter(([name]) => !this.broker || !name.startsWith('NATS_'));
    return {
      // Otherwise glibc keeps, for each of V8's threads, the most that its compiler has ever needed.
      MALLOC_ARENA_MAX: '1',
      ...Object.fromEntries(inherited),
      ...telemetryEnvironment(access),
      NATS_URL: access.broker.url,
      NATS_TOKEN: access.broker.token,
      SEPTET_DATA_DIR: this.directory.data,
      SEPTET_PLUGIN_DIR: access.pluginDirectory,
      SEPTET_HEALTH_PORT: undefined,
    };
  }

  private async bringDown(): Promise<void> {
    this.phase = 'stopping';
    this.record();
    await Promise.all([this.fleet.stop(), this.starting?.catch(() => undefined)]);
    if (!this.broker) await this.deleteLeases();
    await this.bus?.close();
    await this.broker?.stop();
    if (this.directory.isClaimed) this.log.say('info', 'The network is down.');
    this.directory.release();
  }

  /** A shared broker would otherwise keep a bucket for every network that has ever run on it. */
  private async deleteLeases(): Promise<void> {
    if (!this.bus?.online) return;
    const { nats, network } = this.bus;
    await nats
      .request(`$JS.API.STREAM.DELETE.KV_septet-${network}`, '', { timeout: DELETE_LIMIT })
      .catch(() => undefined);
  }

  private record(): void {
    const { self, access, phase, broker } = this;
    if (!self || !access) return;
    const processes = [broker?.mark, ...this.fleet.marks].filter((mark) => mark !== undefined);
    const brokerState = { embeddedBroker: broker !== undefined, brokerPid: broker?.mark?.pid };
    try {
      this.directory.writeState({ version: STATE_VERSION, phase, supervisor: self, access, ...brokerState, processes });
    } catch (error) {
      this.log.say('error', `Cannot record the network's state: ${(error as Error).message}`);
    }
  }
}
