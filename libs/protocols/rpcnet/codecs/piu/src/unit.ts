import {
  EMPTY,
  type Cause,
  type Channel,
  type Downward,
  type MachineTypes,
  type Outputs,
  type Upward,
} from '@septet/core';
import type { Bind, OpenLu, RnamPrimitive, Send } from '@septet/primitives/rnam';
import type { RnamRequest } from './confirms.ts';

/** The types of a machine that stands on RNAM. */
export interface RnamUser extends MachineTypes {
  fromBelow: Upward<RnamPrimitive>;
  toBelow: Downward<RnamPrimitive>;
}

export type UnitOut = Pick<Outputs<RnamUser>, 'open' | 'send' | 'close' | 'cause' | 'startTimer' | 'timerRunning'>;

/**
 * A machine's end of one logical unit. RNAM takes one request at a time, so the others wait here; and a RECEIVE is
 * cancelled to let a BREAK by, and then issued again (5.4.3).
 */
export interface Unit {
  readonly channel: Channel;
  pending?: RnamRequest['name'];
  readonly queue: { readonly request: RnamRequest; readonly cause: Cause }[];
  receiveWanted: boolean;
  cancelled: boolean;
  /** Its BIND, which is issued again at once while the partner is between two INVITEs. */
  retry?: { readonly request: RnamRequest; readonly cause: Cause; left: number };
}

const BIND_RETRIES = 20;

export function openUnit(opening: Partial<OpenLu> & { application: string }, out: UnitOut, cause = out.cause): Unit {
  const request = { name: 'OPENLU.request', password: '', breakLength: 0, dataLength: 0, ...opening } as const;
  const channel = out.open('lower', request, { cause });
  return { channel, pending: request.name, queue: [], receiveWanted: false, cancelled: false };
}

export function closeUnit(unit: Unit, out: UnitOut): void {
  out.send(unit.channel, { name: 'CLOSELU.request' });
  out.close(unit.channel);
}

function proceed(unit: Unit, out: UnitOut): void {
  if (unit.pending === 'RECEIVE.request' && unit.queue.length > 0 && !unit.cancelled) {
    unit.cancelled = true;
    out.send(unit.channel, { name: 'CANCEL.request' }, { cause: null });
  }
  if (unit.pending) return;
  const next = unit.queue.shift();
  if (next) {
    unit.pending = next.request.name;
    out.send(unit.channel, next.request, { cause: next.cause });
  } else if (unit.receiveWanted) {
    unit.pending = 'RECEIVE.request';
    unit.receiveWanted = unit.cancelled = false;
    out.send(unit.channel, { name: unit.pending }, { cause: null });
  }
}

export function issue(unit: Unit, request: RnamRequest, out: UnitOut, cause = out.cause): void {
  unit.queue.push({ request, cause });
  proceed(unit, out);
}

export function issueBind(unit: Unit, bind: Partial<Bind>, out: UnitOut, cause = out.cause): void {
  const defaults = { action: 'bind', destination: '', application: '', password: '', wait: false } as const;
  const request = { name: 'BIND.request', ...defaults, userData: EMPTY, ...bind } as const;
  unit.retry = { request, cause, left: BIND_RETRIES };
  issue(unit, request, out, cause);
}

export function issueSend(
  unit: Unit,
  send: Pick<Send, 'userData' | 'response'> & Partial<Send>,
  out: UnitOut,
  cause = out.cause,
): void {
  issue(unit, { name: 'SEND.request', chain: 'only', changeDirection: false, ...send }, out, cause);
}

/** Asks for one more unit of data, once the other requests are done. */
export function issueReceive(unit: Unit, out: UnitOut): void {
  unit.receiveWanted = unit.pending !== 'RECEIVE.request';
  proceed(unit, out);
}

export function isIdle({ pending, queue }: Unit): boolean {
  return pending === undefined && queue.length === 0;
}

/** What a machine must hear of its logical unit. Every failure that ends a session is `ended`. */
export type UnitEvent =
  | Exclude<
      Upward<RnamPrimitive>,
      { name: 'CANCEL.confirm' | 'OPENLU.confirm' | 'CLOSELU.indication' | 'LUSTAT.indication' }
    >
  | { readonly name: 'ended'; readonly outcome: Extract<RnamPrimitive, { name: 'LUSTAT.indication' }>['outcome'] };

/** Takes every primitive that comes up on the unit's channel. After `ended`, the machine closes the unit. */
export function hear(unit: Unit, primitive: Upward<RnamPrimitive>, out: UnitOut): UnitEvent | undefined {
  if (primitive.name === 'CANCEL.confirm') return undefined;
  if (primitive.name === 'CLOSELU.indication') return { name: 'ended', outcome: 'unreachable' };
  if (primitive.name === 'LUSTAT.indication') return { name: 'ended', outcome: primitive.outcome };
  if (primitive.name === 'BREAK.indication' || primitive.name === 'EXCRESP.indication') return primitive;
  if (primitive.name === 'OPENLU.confirm' && primitive.outcome !== 'normal')
    return { name: 'ended', outcome: primitive.outcome };
  if (primitive.name === 'BIND.confirm' && primitive.outcome === 'noPort' && unit.retry && unit.retry.left-- > 0) {
    return void out.send(unit.channel, unit.retry.request, { cause: unit.retry.cause });
  }
  const interrupted = primitive.name === 'RECEIVE.confirm' && primitive.outcome === 'cancelled';
  unit.pending = undefined;
  unit.receiveWanted ||= interrupted;
  proceed(unit, out);
  return interrupted || primitive.name === 'OPENLU.confirm' ? undefined : primitive;
}
