import { AccessPoint, type Connection } from '@septet/bus';
import { Failure, unlessAborted } from '@septet/command';
import { offeredBy, type ProbeTarget, type Registry } from '@septet/registry';
import { serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';
import { Conversation } from '../conversation.ts';
import { findHost, findService } from '../find.ts';
import type { Traced } from '../traced.ts';
import type { Visit } from '../visit.ts';
import { calling, echoing, type Probing } from './probes.ts';
import { survey } from './survey.ts';
import { examineWay, OUTSIDE, type Finding, type Way } from './way.ts';

export interface PingRequest {
  /** A host, or `HOST/LAYER` to try that layer alone. */
  readonly from: string;
  /** A host, or an address outside the topology. */
  readonly to: string;
  /** Round trips through each layer. */
  readonly count: number;
  /** Milliseconds that each answer may take. */
  readonly timeout: number;
  /** Whom to call at an address outside the topology. */
  readonly selector?: string | undefined;
}

export interface LayerResult {
  /** `host/name`, on the host that asks. */
  readonly layer: string;
  /** In milliseconds. */
  readonly roundTrips: readonly number[];
  readonly failure: string | null;
}

export interface PingResult {
  readonly from: string;
  readonly to: string;
  readonly ok: boolean;
  /** The shortest one through the highest layer that answered, in milliseconds. */
  readonly roundTrip: number | null;
  /** What most probably keeps `to` from answering. */
  readonly failed: Omit<Finding, 'state'> | null;
  /** From the bottom up, as far as the first that failed. */
  readonly layers: readonly LayerResult[];
  /** All that is down or has faults between the two. */
  readonly findings: readonly Finding[];
}

interface Attempt {
  readonly provider: PlannedService;
  open(target: ProbeTarget): Probing | Promise<Probing>;
}

/** Milliseconds that a probe has to release its connection. */
const RELEASE_TIME = 1000;
/** The same for an answer, where every way is known to be down. */
const HOPELESS_TIME = 1000;

/** A name that looks like a host's must be one, or be known to a layer, so that a slip is not taken for an address. */
function farHost(plan: NetworkPlan, stack: readonly PlannedService[], to: string): string | undefined {
  const name = to.toLowerCase();
  const isOutside = !/^[a-z][\w-]*(\/|$)/.test(name) || stack.some(({ traits }) => traits.reaches?.includes(name));
  return isOutside && !plan.hosts.some((host) => host.name === name) ? undefined : findHost(plan, to).name;
}

/** How to ask through each layer that allows it, from the bottom up. */
async function attemptsFor(
  registry: Registry,
  { plan, bus }: Visit,
  stack: readonly PlannedService[],
  far: string | undefined,
  selector: string | undefined,
): Promise<Attempt[]> {
  const [probes, rules] = await Promise.all([registry.all('probes'), registry.all('conversations')]);
  const exchanges: Attempt[] = [];
  const calls: (Attempt & { readonly selects: boolean })[] = [];
  for (const provider of stack.toReversed()) {
    const service = await offeredBy(registry, plan, provider);
    if (!service) continue;
    const offering = plan.services.filter(
      ({ host, ports }) => host === far && ports.some((port) => port.side === 'upper' && port.service === service.name),
    );
    if (far !== undefined && offering.length === 0) continue;
    const probe = probes.find((each) => each.service === service.name);
    const talk = Conversation.ifPlain(
      service,
      rules.find((each) => each.service === service.name),
    );
    if (probe) {
      exchanges.push({ provider, open: async (target) => ({ echo: await probe.open(target) }) });
    } else if (talk?.callsHosts && talk.hasSelector && far !== undefined) {
      const alike = offering.filter(({ layer }) => layer === provider.layer);
      const peers = (alike.length > 0 ? alike : offering).map(({ host, name }) =>
        AccessPoint.above(bus, host, name, service),
      );
      exchanges.push({ provider, open: (target) => echoing(talk, target, peers) });
    } else if (talk?.callsHosts) {
      calls.push({ provider, selects: talk.hasSelector, open: (target) => calling(talk, target, selector) });
    }
  }
  // A call disturbs whoever takes it, so it is the last resort, and goes through one layer only.
  const { layer } = (calls.find(({ selects }) => selects) ?? calls[0])?.provider ?? {};
  return exchanges.length > 0 ? exchanges : calls.filter(({ provider }) => provider.layer === layer);
}

async function attempt(
  { provider, open }: Attempt,
  { bus, cause, signal }: Visit & Traced,
  { to, count, timeout }: PingRequest,
): Promise<LayerResult> {
  const connections: Connection[] = [];
  const connect: ProbeTarget['connect'] = (service, opening) => {
    const connection = AccessPoint.above(bus, provider.host, provider.name, service).connect(opening, cause);
    connections.push(connection);
    return connection;
  };
  const within = async <T>(work: T | Promise<T>, milliseconds: number): Promise<T> => {
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(new Failure(`No answer came in ${timeout / 1000} s.`)), milliseconds);
    const limited = unlessAborted(Promise.resolve(work), limit.signal);
    return unlessAborted(limited, signal).finally(() => clearTimeout(timer));
  };
  const roundTrips: number[] = [];
  try {
    const { echo, end } = await within(open({ to, connect }), timeout);
    while (roundTrips.length < count) {
      const start = performance.now();
      await within(echo(), timeout);
      roundTrips.push(Math.round(100 * (performance.now() - start)) / 100);
    }
    await within(end?.(), RELEASE_TIME + 2 * Math.max(...roundTrips)).catch(() => undefined);
    return { layer: serviceId(provider), roundTrips, failure: null };
  } catch (error) {
    signal.throwIfAborted();
    return { layer: serviceId(provider), roundTrips, failure: (error as Error).message };
  } finally {
    for (const connection of connections) connection.close();
  }
}

/** Goes up the stack until a layer fails. Of several services of one layer, as a router has, any one will do. */
async function climb(
  attempts: readonly Attempt[],
  run: (attempt: Attempt) => Promise<LayerResult>,
): Promise<LayerResult[]> {
  const results: LayerResult[] = [];
  for (const layer of new Set(attempts.map(({ provider }) => provider.layer))) {
    let result: LayerResult | undefined;
    for (const each of attempts.filter(({ provider }) => provider.layer === layer)) {
      if (result?.failure !== null) result = await run(each);
    }
    if (result) results.push(result);
    if (result?.failure) break;
  }
  return results;
}

/** Asks one host for an answer from another, through each layer in turn, and looks at everything between the two. */
export async function ping(registry: Registry, visit: Visit & Traced, request: PingRequest): Promise<PingResult> {
  const { plan, bus } = visit;
  const only = request.from.includes('/') ? findService(plan, request.from) : undefined;
  const from = findHost(plan, only?.host ?? request.from).name;
  const whole = plan.services.filter(({ host }) => host === from);
  const far = farHost(plan, whole, request.to);
  const to = far ?? request.to;
  const attempts = await attemptsFor(registry, visit, only ? [only] : whole, far, request.selector);
  if (attempts.length === 0 && (only || !far)) {
    const remedy = only ? `Try "septet ping ${from} ${to}".` : 'Give the name of a host.';
    throw new Failure(`${only ? serviceId(only) : from} has no way to call ${to}.\n${remedy}`);
  }

  const examine = async (): Promise<Way> => examineWay(plan, await survey(bus, plan), from, far ?? OUTSIDE);
  let way = await examine();
  const timeout = way.severed ? Math.min(request.timeout, HOPELESS_TIME) : request.timeout;
  const layers = await climb(attempts, (each) => attempt(each, visit, { ...request, to, timeout }));
  const last = layers.at(-1);
  // A line may have failed meanwhile; or one that was down may have come up.
  if (last && (last.failure ? !way.suspect : way.severed)) way = await examine();

  let failed: PingResult['failed'] | undefined;
  if (last?.failure) failed = way.suspect ?? { kind: 'layer', name: last.layer, reason: last.failure };
  else if (!last && way.severed) failed = way.suspect;
  else if (!only)
    failed = way.findings.find(({ kind, name }) => kind === 'layer' && (!last || name.startsWith(`${to}/`)));
  if (!failed && !last && !way.joined) {
    throw new Failure(`No medium or line leads from ${from} to ${to}.\n"septet check" shows how the hosts are joined.`);
  }
  const answered = layers.findLast(({ failure }) => !failure);
  return {
    from,
    to,
    ok: !failed,
    roundTrip: answered ? Math.min(...answered.roundTrips) : null,
    failed: failed ? { kind: failed.kind, name: failed.name, reason: failed.reason } : null,
    layers,
    findings: way.findings,
  };
}
