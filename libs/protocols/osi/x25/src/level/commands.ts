import { CommandError, queueLength, type Command } from '@septet/core';
import * as z from 'zod';
import { CLEARING, DIAGNOSTIC, RESETTING, RESTARTING } from '../wire/reasons.ts';
import { sending } from './flow.ts';
import type { Circuit, Entity } from './level.ts';
import { restart } from './lines.ts';
import { abandon, interruptFlow } from './supervision.ts';

export interface CallReport {
  readonly line: string;
  readonly channel: number;
  readonly state: Circuit['state'];
  readonly kind: 'incoming' | 'outgoing' | 'permanent';
  readonly calling: string;
  readonly called: string;
  readonly packetSize: number;
  readonly window: number;
  /** Packets that wait for the window. */
  readonly waiting: number;
}

export interface LevelReport {
  readonly lines: readonly { readonly line: string; readonly state: string; readonly role: string }[];
  /** Those that the command listed or acted upon, as they were before it. */
  readonly calls: readonly CallReport[];
}

const selection = z.strictObject({ line: z.string().optional(), channel: z.int().optional() });

function report(circuit: Circuit): CallReport {
  const { line, channel, state, call, permanent, caller } = circuit;
  return {
    line: line.port,
    channel,
    state,
    kind: permanent ? 'permanent' : caller ? 'outgoing' : 'incoming',
    calling: call?.callingAddress ?? '',
    called: call?.calledAddress ?? '',
    packetSize: sending(circuit, 'packetSize'),
    window: sending(circuit, 'window'),
    waiting: queueLength(circuit.outgoing),
  };
}

const diagnostic = DIAGNOSTIC.maintenanceAction;
const UNCLEARABLE = new Set<Circuit['state']>(['ready', 'clearing']);

/** Returns whether there was a call to clear. */
export function clearForOperator(circuit: Circuit, entity: Entity): boolean {
  if (circuit.permanent || UNCLEARABLE.has(circuit.state)) return false;
  abandon(circuit, { cause: CLEARING.networkCongestion, diagnostic }, 'An operator cleared the call.', entity);
  return true;
}

/** What `septet connections` shows of a call. */
export function detailsOf(circuit: Circuit): Pick<CallReport, 'channel' | 'packetSize' | 'window'> {
  const { channel, packetSize, window } = report(circuit);
  return { channel, packetSize, window };
}

/** Each returns whether the circuit was in a state to be acted upon. */
const actions: Readonly<Record<string, (circuit: Circuit, entity: Entity) => boolean>> = {
  calls: () => true,
  restart: () => true,
  reset(circuit, entity) {
    if (circuit.state !== 'flowing') return false;
    interruptFlow(circuit, { cause: RESETTING.networkCongestion, diagnostic }, entity);
    return true;
  },
  clear: clearForOperator,
};

/** `calls`, `reset`, `clear` and `restart`, each for every call, or for those of one `line` or `channel`. */
export function answerCommand({ name, arguments: given }: Command, entity: Entity): LevelReport {
  const action = Object.hasOwn(actions, name) ? actions[name] : undefined;
  if (!action) throw new CommandError('A packet level takes the commands "calls", "reset", "clear" and "restart".');
  const { data: wanted } = selection.safeParse(given ?? {});
  if (!wanted) throw new CommandError('Choose calls by "line", a name, and "channel", a number.');
  const all = [...entity.level.lines.values()];
  const lines = all.filter(({ port }) => port === (wanted.line ?? port));
  if (wanted.line !== undefined && lines.length === 0) {
    throw new CommandError(`There is no such line. The lines are: ${all.map(({ port }) => port).join(', ')}.`);
  }
  const calls = lines
    .flatMap(({ channels }) => [...channels.values()])
    .filter(({ channel }) => channel === (wanted.channel ?? channel))
    .flatMap((circuit) => {
      const before = report(circuit);
      return action(circuit, entity) ? [before] : [];
    });
  for (const line of name === 'restart' ? lines : []) {
    const reason = { cause: RESTARTING.networkCongestion, diagnostic };
    if (line.state === 'ready') restart(line, reason, 'An operator restarted the line.', entity);
  }
  return { lines: lines.map(({ port, state, profile }) => ({ line: port, state, role: profile.role })), calls };
}
