import type { ReplicaStatus } from '@septet/bus';
import type { Candidates } from '@septet/supervisor';

/** Whatever starts and stops a service's replicas. */
export interface Platform {
  /** How many replicas it cannot stop, because they share a process with other services. */
  readonly fixed: number;
  candidates(): Promise<Candidates>;
  /** Resolves when the count holds. `leaving` are the first to go. */
  scale(replicas: number, leaving: readonly ReplicaStatus[]): Promise<void>;
}
