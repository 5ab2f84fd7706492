import { control, type Bus, type ControlReply } from '@septet/bus';
import type { NetworkDirectory } from '@septet/client';
import { NETWORK_HOST, serviceId } from '@septet/topology';
import * as z from 'zod';
import { leaveProposal, type Proposal } from './proposal.ts';

const SUPERVISOR = 'supervisor';
/** Longer than the supervisor itself waits for replicas. */
const SCALE_LIMIT = 130_000;
const APPLY_LIMIT = 900_000;

/** `leaving` names the processes that are to go, whatever they hold. Without it, an order that would abort is refused. */
const scaleOrder = z.object({
  host: z.string(),
  name: z.string(),
  replicas: z.number(),
  leaving: z.array(z.number()).optional(),
});
export type ScaleOrder = z.infer<typeof scaleOrder>;

/** The processes of a service that could be stopped, and how many more replicas it has in packed processes. */
export interface Removable {
  readonly pids: readonly number[];
  readonly fixed: number;
}

interface Supervising {
  apply(proposal: string): Promise<void>;
  scale(id: string, replicas: number, leaving?: readonly number[]): Promise<void>;
  removable(id: string): Removable;
}

function orderIn(text: string): ScaleOrder {
  const { data: order } = scaleOrder.safeParse(JSON.parse(text));
  if (order) return order;
  throw new TypeError('An order to scale has a "host", a "name" and a number of "replicas".');
}

/**
 * Answers the control calls of `septet/supervisor`: `scale`, once the count holds, with the order itself;
 * `removable`, with the processes that it could stop for such an order; and `apply`, once the network has changed.
 */
export function answerControlCalls(bus: Bus, supervisor: Supervising): void {
  const answer = <Order>(pattern: string, read: (text: string) => Order, handle: (order: Order) => unknown): void => {
    bus.listen(bus.subjects.control(`${NETWORK_HOST}.${SUPERVISOR}`, pattern), (message) => {
      const reply = (answer: Omit<ControlReply, 'replicas'>): void => {
        if (bus.online) message.respond(JSON.stringify({ replicas: 1, ...answer }));
      };
      Promise.resolve(message.string())
        .then((text) => handle(read(text)))
        .then(
          (result) => reply({ result }),
          (error: Error) => reply({ error: error.message }),
        );
    });
  };
  answer('scale', orderIn, (order) =>
    supervisor.scale(serviceId(order), order.replicas, order.leaving).then(() => order),
  );
  answer('removable', orderIn, (order) => supervisor.removable(serviceId(order)));
  answer(
    'apply',
    (text) => z.uuid().parse(JSON.parse(text)),
    (id) => supervisor.apply(id).then(() => id),
  );
}

export async function askRemovable(bus: Bus, order: ScaleOrder): Promise<Removable | undefined> {
  return (await control<Removable>(bus, NETWORK_HOST, SUPERVISOR, 'removable', { data: order }))[0];
}

/** Says whether a supervisor answered. */
export async function askToScale(bus: Bus, order: ScaleOrder): Promise<boolean> {
  return (await control(bus, NETWORK_HOST, SUPERVISOR, 'scale', { data: order, timeout: SCALE_LIMIT })).length > 0;
}

/** Says whether a supervisor answered. */
export async function askToApply(bus: Bus, directory: NetworkDirectory, proposal: Proposal): Promise<boolean> {
  const data = leaveProposal(directory, proposal);
  return (await control(bus, NETWORK_HOST, SUPERVISOR, 'apply', { data, timeout: APPLY_LIMIT })).length > 0;
}
