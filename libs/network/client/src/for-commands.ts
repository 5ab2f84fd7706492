// A command owns its process, so these take its signals and tune its engine.
// A program uses `visitNetwork` and `runOperation`.
import { tuneEngine } from '@septet/bus';
import { asCommand } from '@septet/command';
import type { Registry } from '@septet/registry';
import { runOperation, type Operation, type OperationRequest } from './operation.ts';
import { visitNetwork, type Visit, type VisitOptions } from './visit.ts';

/** Does a command's work on the running network. It ends at Ctrl-C, or when the network goes. */
export function withNetwork<T>(
  registry: Registry,
  work: (visit: Visit) => Promise<T>,
  options: Omit<VisitOptions, 'signal'> = {},
): Promise<T> {
  tuneEngine();
  return asCommand((signal) => visitNetwork(registry, { ...options, signal }, work));
}

/** The same, as a user of one service and as one trace. */
export function operate<T>(
  registry: Registry,
  request: Omit<OperationRequest, 'signal'>,
  work: (operation: Operation) => Promise<T>,
): Promise<T> {
  tuneEngine();
  return asCommand((signal) => runOperation(registry, { ...request, signal }, work));
}
