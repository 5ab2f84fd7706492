import type { Parameter } from '@septet/primitives/vt';
import { Invalid } from '../wire/diagnostic.ts';
import { assign, isApplicable, requireNegotiable, requireSelection, type Environment } from './environment.ts';
import { LIMITS } from './limits.ts';
import { descendsFrom, fault, parentOf } from './parameters.ts';

export type Side = 'here' | 'there';
export type Act = 'invite' | 'offer' | 'accept' | 'reject';

/** NFi4, NFi5 and NFi6; then NFi3 and NFi7 while the group still exists. `dropped` has left its group, frozen. */
type Stage = 'invited' | 'offered' | 'counterOffered' | 'accepted' | 'rejected' | 'dropped';

/** The negotiation cycle of one parameter. */
interface Cycle {
  readonly stage: Stage;
  /** Who acted last: condition Ai. */
  readonly actor: Side;
  readonly parameter: Parameter;
  /** The root of its negotiation group, once the tokens have passed: conditions Ti and Ri. */
  readonly root?: string;
}

/** The draft environment of a negotiation enclosure. It is never changed, only replaced. */
export interface Draft {
  readonly environment: Environment;
  readonly cycles: ReadonlyMap<string, Cycle>;
}

/** Table D/11. */
const STAGES: Record<Stage | 'negotiable', Partial<Record<Act, Stage>>> = {
  negotiable: { invite: 'invited', offer: 'offered' },
  invited: { offer: 'offered' },
  offered: { offer: 'counterOffered', accept: 'accepted', reject: 'rejected' },
  counterOffered: { accept: 'accepted', reject: 'rejected' },
  accepted: {},
  rejected: {},
  dropped: {},
};

const outOfTurn = (id: string, problem: string): Invalid => fault(id, problem, 'protocol sequence violation');

/** One NIQ, NOQ, NAQ or NRQ, sent or received. */
export function act(draft: Draft, actor: Side, deed: Act, parameters: readonly Parameter[]): Draft {
  const cycles = new Map(draft.cycles);
  for (const parameter of parameters) {
    const { id } = parameter;
    const cycle = cycles.get(id);
    const stage = STAGES[cycle?.stage ?? 'negotiable'][deed];
    if (!stage) throw outOfTurn(id, `is ${cycle?.stage ?? 'not offered'}, so nobody can ${deed} it`);
    if (cycle?.actor === actor) throw outOfTurn(id, 'awaits the other user');
    if (deed === 'accept') requireSelection(parameter, cycle?.parameter);
    cycles.set(id, { ...cycle, stage, actor, parameter });
  }
  if (cycles.size > LIMITS.parameters) throw new Invalid('too many parameters are being negotiated');
  for (const { id } of parameters) if (!draft.cycles.has(id)) requireStartable(draft.environment, cycles, id);
  return { ...draft, cycles };
}

/** Table D/14: the ancestors and descendants of a group are frozen, and a new group has no gaps. */
function requireStartable(environment: Environment, cycles: Draft['cycles'], id: string): void {
  requireNegotiable(environment, id);
  for (const [other, { root }] of cycles) {
    const lower = descendsFrom(id, other) ? id : descendsFrom(other, id) ? other : undefined;
    if (!lower) continue;
    if (root) throw outOfTurn(id, `is frozen while ${other} is negotiated`);
    if (!cycles.has(parentOf(lower) ?? '')) throw outOfTurn(id, `needs the parameters between it and ${other}`);
  }
  if (!isApplicable(environment.values, id) && !cycles.has(parentOf(id) ?? ''))
    throw outOfTurn(id, 'is not applicable');
}

/** Table D/13: as the tokens pass, groups form, lose the members that did not follow their root, and end. */
export function passTokens({ environment, cycles: before }: Draft): Draft {
  const lineage = (id: string): string[] => {
    const parent = parentOf(id);
    return parent && before.has(parent) ? [id, ...lineage(parent)] : [id];
  };
  const cycles = new Map<string, Cycle>();
  const agreed: Parameter[] = [];
  for (const [id, cycle] of before) {
    const line = lineage(id);
    const root = line.at(-1) ?? id;
    const stage = before.get(root)?.stage;
    const follows = line.every((each) => before.get(each)?.stage === stage);
    if (stage === 'accepted' && follows) agreed.push(cycle.parameter);
    if (stage !== 'accepted' && stage !== 'rejected') {
      cycles.set(id, { ...cycle, root, stage: follows ? cycle.stage : 'dropped' });
    }
  }
  // Rule 7 resets the descendants of an accepted root even if its value is the old one.
  const values = new Map(environment.values);
  for (const { id } of agreed) values.delete(id);
  return { environment: assign({ ...environment, values }, agreed), cycles };
}

/** The environment to switch to. */
export function conclude(draft: Draft): Environment {
  const { environment, cycles } = passTokens(draft);
  const [open] = cycles.keys();
  if (open) throw fault(open, 'is still being negotiated', 'presentation environment incomplete');
  return environment;
}
