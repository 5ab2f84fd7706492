import type { RunningService } from '../nest/start-service.ts';
import { readPlan } from './plan-file.ts';

/** What a supervisor asks of one of the services in a process, which is named as `host.name`. */
export type ProcessOrder = { readonly place: string } & (
  { readonly type: 'leave' | 'stop' } | { readonly type: 'replan'; readonly path: string }
);

/** The process's other services go on. */
export async function obey(order: ProcessOrder, services: readonly RunningService[], grace: number): Promise<void> {
  const service = services.find(({ context }) => context.place === order.place);
  if (order.type === 'replan') await service?.context.replan(await readPlan(order.path));
  else await service?.stop(order.type === 'leave' ? grace : 0);
}
