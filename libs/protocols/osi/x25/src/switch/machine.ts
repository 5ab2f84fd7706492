import { enqueue, type Machine, type Outputs } from '@septet/core';
import { acceptCall, agreeOn, closeCall, placeCall, prepareCall } from '../level/calls.ts';
import { answerCommand, clearForOperator, detailsOf } from '../level/commands.ts';
import { fromLink, onLevelTimer, onLinkDrained } from '../level/events.ts';
import { backlogged, confirmDelivery, confirmInterrupt, sendData, sendInterrupt, take } from '../level/flow.ts';
import {
  createLevel,
  stopTimers,
  type Circuit,
  type Entity,
  type Level,
  type LevelTypes,
  type Line,
} from '../level/level.ts';
import { addLine, removeLines, requestLink } from '../level/lines.ts';
import { limited } from '../level/negotiation.ts';
import type { Profile, Timers } from '../level/profile.ts';
import { confirmReset, reasonFrom, requestClear, requestReset, resetForError } from '../level/supervision.ts';
import { route, type Routes } from '../routes.ts';
import type { CallFields, Reason } from '../wire/packet.ts';
import { CLEARING, DIAGNOSTIC, originatedByDte, RESETTING } from '../wire/reasons.ts';

export interface SwitchLine {
  readonly port: string;
  readonly profile: Profile;
  /** The terminal's address, where the line serves one. */
  readonly subscriber?: string;
  /** For each permanent channel, where its circuit goes on. */
  readonly permanent: Readonly<Record<number, { readonly port: string; readonly channel: number }>>;
}

export interface SwitchConfig {
  readonly lines: readonly SwitchLine[];
  readonly routes: Routes<string>;
  readonly timers: Timers;
}

interface SwitchState {
  readonly level: Level;
  readonly lineOfPort: Map<string, Line>;
  /** The two halves of each virtual call, by the other's id. */
  readonly partners: Map<number, Circuit>;
}

export interface SwitchTypes extends LevelTypes {
  config: SwitchConfig;
  state: SwitchState;
}

/** Joins circuits in pairs. Each half has its own window, while resets, interrupts and D bits go from end to end. */
class Switch implements Entity {
  readonly level: Level;

  constructor(
    private readonly state: SwitchState,
    readonly out: Outputs<SwitchTypes>,
  ) {
    this.level = state.level;
  }

  onCall(circuit: Circuit, call: CallFields): void {
    const { subscriber } = this.settingsOf(circuit.line);
    const line = this.state.lineOfPort.get(route(this.out.config.routes, call.calledAddress) ?? '');
    // A call that went back down a trunk would circle between two switches.
    if (!line || (line === circuit.line && subscriber === undefined)) {
      return requestClear(
        circuit,
        { cause: CLEARING.notObtainable, diagnostic: DIAGNOSTIC.invalidCalledAddress },
        this,
      );
    }
    const callingAddress =
      subscriber === undefined || call.callingAddress.startsWith(subscriber) ? call.callingAddress : subscriber;
    const flowControl = limited(limited(circuit.flowControl, circuit.line.profile), line.profile);
    const onward = prepareCall(line, { ...call, callingAddress }, flowControl, this);
    if (circuit.extras) onward.extras = circuit.extras;
    for (const half of [circuit, onward]) half.usage = { since: this.out.date, octets: 0 };
    this.state.partners.set(circuit.id, onward).set(onward.id, circuit);
    this.out.count('calls');
    // The called line's time limit now stands for both halves.
    stopTimers(circuit, this, 'answer');
    placeCall(onward, this);
  }

  onConnected(circuit: Circuit): void {
    const caller = this.partnerOf(circuit);
    if (!caller) return;
    agreeOn(caller, circuit.extras);
    acceptCall(caller, this, circuit.flowControl);
  }

  onData(circuit: Circuit, delivery: boolean): void {
    const partner = this.partnerOf(circuit);
    if (delivery) resetForError(circuit, DIAGNOSTIC.deliveryBitNotSupported, this);
    else if (partner) this.relay(circuit, partner);
    else this.resetAsOutOfOrder(circuit);
  }

  onDelivered(circuit: Circuit): void {
    const partner = this.partnerOf(circuit);
    if (partner) confirmDelivery(partner, this);
  }

  onSent(circuit: Circuit): void {
    const partner = this.partnerOf(circuit);
    if (partner) this.relay(partner, circuit);
  }

  onInterrupt(circuit: Circuit, userData: Uint8Array): void {
    const partner = this.partnerOf(circuit);
    if (partner?.state === 'flowing') sendInterrupt(partner, userData, this);
    else confirmInterrupt(circuit, this);
  }

  onInterruptConfirmed(circuit: Circuit): void {
    const partner = this.partnerOf(circuit);
    if (partner) confirmInterrupt(partner, this);
  }

  onReset(circuit: Circuit, reason: Reason): void {
    const partner = this.partnerOf(circuit);
    this.out.count('resets');
    if (partner) requestReset(partner, reason, this);
    else confirmReset(circuit, this);
  }

  onResetComplete(circuit: Circuit): void {
    const partner = this.partnerOf(circuit);
    if (partner) confirmReset(partner, this);
  }

  onCleared(circuit: Circuit, reason: Reason): void {
    const partner = this.partnerOf(circuit);
    if (!partner) return;
    if (partner.permanent) return this.resetAsOutOfOrder(partner);
    this.state.partners.delete(circuit.id);
    this.state.partners.delete(partner.id);
    // A restart takes both halves of a call that a terminal made to itself.
    if (partner.state === 'ready') return;
    // Only a terminal's own clear waits for its data. After a failure its next call must not overtake the news.
    if (!originatedByDte(reason.cause)) return requestClear(partner, reason, this);
    this.relay(circuit, partner, true);
    closeCall(partner, reason, this);
  }

  private relay(from: Circuit, to: Circuit, regardless = false): void {
    while (regardless || !backlogged(to)) {
      const segment = take(from, this);
      if (!segment) return;
      enqueue(to.outgoing, segment);
      sendData(to, this);
    }
  }

  private resetAsOutOfOrder(circuit: Circuit): void {
    requestReset(circuit, reasonFrom(circuit, RESETTING.outOfOrder, DIAGNOSTIC.abnormalDisconnection), this);
  }

  private settingsOf(line: Line): SwitchLine {
    return this.out.config.lines.find(({ port }) => port === line.port) as SwitchLine;
  }

  private partnerOf(circuit: Circuit): Circuit | undefined {
    if (!circuit.permanent) return this.state.partners.get(circuit.id);
    const end = this.settingsOf(circuit.line).permanent[circuit.channel];
    return end && this.state.lineOfPort.get(end.port)?.channels.get(end.channel);
  }
}

const notIn = (lines: readonly SwitchLine[], others: readonly SwitchLine[]): SwitchLine[] =>
  lines.filter((line) => !others.some((other) => JSON.stringify(other) === JSON.stringify(line)));

/** Calls on the lines that stay as they were go on. */
function followLines(state: SwitchState, before: SwitchConfig, out: Outputs<SwitchTypes>): boolean {
  const gone = notIn(before.lines, out.config.lines);
  // Each end of a permanent circuit is part of the other's line.
  if (gone.some(({ profile }) => profile.channels.permanent.length > 0)) return false;
  const entity = new Switch(state, out);
  removeLines(
    gone.flatMap(({ port }) => state.lineOfPort.get(port) ?? []),
    entity,
  );
  for (const { port } of gone) state.lineOfPort.delete(port);
  for (const { port, profile } of notIn(out.config.lines, before.lines)) {
    const line = addLine(port, profile, entity);
    state.lineOfPort.set(port, line);
    requestLink(line, entity);
  }
  return true;
}

const keyOf = ({ line, channel }: Circuit): string => `${line.port}.${channel}`;

/** The half of each call on the caller's line, with the other. */
function callsOf({ level, partners }: SwitchState): [incoming: Circuit, onward: Circuit][] {
  return [...level.circuits.values()].flatMap((circuit) => {
    const onward = partners.get(circuit.id);
    return onward && !circuit.caller ? [[circuit, onward]] : [];
  });
}

/** The network side of several lines, and the switching between them. */
export const switchMachine: Machine<SwitchTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const state: SwitchState = { level: createLevel(), lineOfPort: new Map(), partners: new Map() };
    const entity = new Switch(state, out);
    for (const { port, profile } of out.config.lines) state.lineOfPort.set(port, addLine(port, profile, entity));
    for (const line of state.lineOfPort.values()) requestLink(line, entity);
    return state;
  },

  reconfigure: followLines,
  fromBelow: (state, primitive, out, link) => fromLink(link, primitive, new Switch(state, out)),
  onDrained: (state, link, out) => onLinkDrained(link, new Switch(state, out)),
  onTimer: (state, timer, out) => onLevelTimer(timer, new Switch(state, out)),
  onCommand: (state, command, out) => answerCommand(command, new Switch(state, out)),
  connections: (state) =>
    callsOf(state).map(([incoming, onward]) => ({
      key: keyOf(incoming),
      peer: `${onward.call?.callingAddress} > ${onward.call?.calledAddress}`,
      state: incoming.state,
      details: { ...detailsOf(incoming), onward: keyOf(onward) },
      openedAt: incoming.usage?.since,
      sent: incoming.usage?.octets,
      received: onward.usage?.octets,
    })),
  abort(state, key, out) {
    const [incoming] = callsOf(state).find(([each]) => keyOf(each) === key) ?? [];
    if (incoming) clearForOperator(incoming, new Switch(state, out));
  },
  describe: ({ level }, link = '') => level.lineOfLink.get(link)?.state,
};
