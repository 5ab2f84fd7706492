import type { Out } from '../events.ts';
import type { Connection, Entity } from '../state.ts';

export const REFERENCES = 0x10000;

/** The next reference of this partition that is neither zero, in use nor frozen (6.5.4 a, 6.18). */
export function allocateReference(entity: Entity, out: Out): number | undefined {
  const { index, count } = out.partition;
  const { now } = out;
  let reference = entity.lastReference - (entity.lastReference % count) + index;
  for (let tried = 0; tried <= REFERENCES / count; tried++) {
    reference = reference + count < REFERENCES ? reference + count : index;
    if (reference === 0 || entity.connections.has(reference) || (entity.frozen.get(reference) ?? now) > now) continue;
    entity.frozen.delete(reference);
    return (entity.lastReference = reference);
  }
  return undefined;
}

/** Freezes for more than L in class 4, and more than TWR in classes 1 and 3. It needs no timer. */
export function freezeReference({ entity, reference, terms, recovery }: Connection, out: Out): void {
  const period = terms.protocolClass === 4 ? out.config.referenceTime : recovery.waitTime;
  entity.frozen.set(reference, out.now + period + 1);
}

/** How a repeated CR is recognized (6.9.4.2). */
export function callerKey(peer: string, reference: number): string {
  return `${reference} ${peer}`;
}
