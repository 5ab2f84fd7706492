import { serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';

/** Which ports the multiplexer below a message level has. It receives at its input, and sends at its output. */
export function portsOf(messageLevel: PlannedService, plan: NetworkPlan): Record<'input' | 'output', boolean> {
  const multiplexer = plan.services.find((each) => messageLevel.over.includes(serviceId(each)));
  const { input, output } = (multiplexer?.config ?? {}) as Record<string, unknown>;
  return { input: Boolean(input), output: Boolean(output) };
}
