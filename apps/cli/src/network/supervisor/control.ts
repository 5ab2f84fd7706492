import { control, type Bus, type ControlReply } from '@septet/bus';
import { NETWORK_HOST, serviceId } from '@septet/topology';
import { z } from 'zod';

const SUPERVISOR = 'supervisor';
/** Longer than the supervisor itself waits for replicas. */
const SCALE_LIMIT = 130_000;

const scaleOrder = z.object({ host: z.string(), name: z.string(), replicas: z.number() });
export type ScaleOrder = z.infer<typeof scaleOrder>;

/** Answers the control call `scale` of `septet/supervisor`, once the count holds, with the order itself. */
export function answerControlCalls(bus: Bus, supervisor: { scale(id: string, replicas: number): Promise<void> }): void {
  const scale = async (text: string): Promise<ScaleOrder> => {
    const { data: order } = scaleOrder.safeParse(JSON.parse(text));
    if (!order) throw new TypeError('An order to scale has a "host", a "name" and a number of "replicas".');
    await supervisor.scale(serviceId(order), order.replicas);
    return order;
  };
  bus.listen(bus.subjects.control(`${NETWORK_HOST}.${SUPERVISOR}`, 'scale'), (message) => {
    const reply = (answer: Omit<ControlReply, 'replicas'>): void => {
      if (bus.online) message.respond(JSON.stringify({ replicas: 1, ...answer }));
    };
    scale(message.string()).then(
      (result) => reply({ result }),
      (error: Error) => reply({ error: error.message }),
    );
  });
}

/** Says whether a supervisor answered. */
export async function askToScale(bus: Bus, order: ScaleOrder): Promise<boolean> {
  return (await control(bus, NETWORK_HOST, SUPERVISOR, 'scale', { data: order, timeout: SCALE_LIMIT })).length > 0;
}
