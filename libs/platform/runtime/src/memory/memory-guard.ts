import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import { limits, type BusHop } from '@septet/bus';
import { ServiceContext } from '../context.ts';
import { Budget, type Backlog, type Tenant } from './budget.ts';
import { memoryLimitFrom, processMemory } from './process-memory.ts';

/** Near the limit, memory is looked at this often. Otherwise each heartbeat will do, and an idle process sleeps on. */
const CLOSE_WATCH = 50;

/** Services that are packed into one process share it. */
let shared: Budget | undefined;
let nextLook: NodeJS.Timeout | undefined;

function look(): void {
  clearTimeout(nextLook);
  nextLook = shared?.look() ? setTimeout(look, CLOSE_WATCH).unref() : undefined;
}

/** What has come in while credit was withheld is still here, and so is about a window for a neighbour that gives none. */
function backlogOf(hop: BusHop): Backlog {
  const { consumed, granted, credit } = hop.state;
  return {
    owner: hop,
    octets: consumed - granted + (hop.congested ? limits.WINDOW : 0),
    progress: (consumed > granted ? granted : 0) + (hop.congested ? credit : 0),
    shed: (reason) => hop.listener && hop.fail(reason),
  };
}

/** Puts a service under the memory budget of its process, with all its connections on the bus. */
@Injectable()
export class MemoryGuard implements Tenant, OnModuleDestroy {
  /** For a service that also keeps data where the bus does not see it. */
  readonly sources = new Set<() => Iterable<Backlog>>();
  readonly name: string;
  private readonly budget: Budget;

  constructor(@Inject(ServiceContext) private readonly context: ServiceContext) {
    this.name = `${context.plan.host}/${context.plan.name}`;
    this.budget = shared ??= new Budget(memoryLimitFrom(context.environment), processMemory);
    this.budget.tenants.add(this);
    context.bus.members.add({ onBeat: () => nextLook ?? look() });
  }

  *backlogs(): Iterable<Backlog> {
    const { members, telemetry, turns } = this.context.bus;
    const hops = [...members].flatMap(({ hops }) => [...(hops?.values() ?? [])] as BusHop[]);
    const own = [...this.sources].flatMap((source) => [...source()]);
    for (const backlog of [...own, ...hops.filter(({ listener }) => listener).map(backlogOf)]) {
      if (backlog.octets === 0) continue;
      const shed = (reason: string): void => {
        telemetry.drop('memory limit');
        turns.guard(() => backlog.shed(reason));
      };
      yield { ...backlog, shed };
    }
  }

  refuse(reason: string | undefined): void {
    const { bus } = this.context;
    if (reason && !bus.refusal) bus.telemetry.warn(reason);
    bus.refusal = reason;
  }

  onModuleDestroy(): void {
    this.budget.tenants.delete(this);
  }
}
