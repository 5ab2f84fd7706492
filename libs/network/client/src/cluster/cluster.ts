import type { NetworkAccess } from '../access.ts';
import type { Kubectl } from './kubectl.ts';

/** The way to a deployed network. */
export interface Cluster {
  readonly kubectl: Kubectl;
  /** The network's addresses for other pods. */
  readonly inside: Pick<NetworkAccess, 'broker' | 'gateway' | 'console'>;
  /** Rejects with the cause if the console cannot be reached. */
  reachConsole(): Promise<void>;
  /** Keeps this process alive, and rejects if the forwards end before it does. */
  hold(until: Promise<unknown>): Promise<void>;
}
