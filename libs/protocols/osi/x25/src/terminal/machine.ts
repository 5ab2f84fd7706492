import { enqueue, printable, split, step, type Channel, type Machine, type StateTable } from '@septet/core';
import type { NConnect, NData, NDisconnect, NExpeditedData } from '@septet/primitives/network';
import { acceptCall, agreeOn, closeCall, placeCall, prepareCall } from '../level/calls.ts';
import { answerCommand, detailsOf } from '../level/commands.ts';
import { fromLink, onLevelTimer, onLinkDrained } from '../level/events.ts';
import { confirmDelivery, resumeSending, sending, sendInterrupt } from '../level/flow.ts';
import { createLevel, type Circuit, type Line } from '../level/level.ts';
import { addLine, attachLink, requestLink } from '../level/lines.ts';
import { symmetric } from '../level/negotiation.ts';
import { confirmReset, requestReset } from '../level/supervision.ts';
import { isAddress } from '../wire/call.ts';
import { MOST_CALL_DATA, MOST_INTERRUPT_DATA } from '../wire/packet.ts';
import { DIAGNOSTIC, DTE_ORIGINATED } from '../wire/reasons.ts';
import { isOwnAddress } from './addressing.ts';
import { loopBack, requestOnLoop } from './loopback.ts';
import type { Connection, LoopEnd, TerminalTypes } from './state.ts';
import { Terminal } from './terminal.ts';

type Request = TerminalTypes['fromAbove'];

/** Expedited data has no flow control, so what waits for the far end needs a limit. */
const MOST_WAITING_INTERRUPTS = 64;

function freePermanentCircuit(host: string, { level, state, out }: Terminal): Circuit | undefined {
  const [line] = level.lines.values();
  return Object.entries(out.config.permanent)
    .map(([channel, peer]) => (peer === host ? line?.channels.get(Number(channel)) : undefined))
    .find((circuit) => circuit && !state.ofCircuit.has(circuit.id) && !circuit.closing);
}

/** On the telephone network the first stage dials the terminal, and the second is the virtual call (T.70 3.2.3.1). */
function lineTo(called: string, terminal: Terminal): Line {
  const { profile } = terminal.out.config;
  if (profile.access !== 'dialled') return terminal.level.lines.values().next().value as Line;
  const line = addLine('lower', { ...profile, role: 'dte' }, terminal);
  requestLink(line, terminal, called);
  return line;
}

function connect(user: Channel, request: NConnect, terminal: Terminal): void {
  const { out } = terminal;
  const { calledAddress: called, userData } = request;
  const { host, address, directory, profile, switched } = out.config;
  const refuse = (reason: number, explanation: string): void => {
    out.send(user, { name: 'N-DISCONNECT.indication', originator: 'provider', reason, explanation });
    out.close(user);
  };
  const permanent = freePermanentCircuit(called, terminal);
  if (permanent) {
    terminal.bind(user, permanent, 'connecting');
    return terminal.onConnected(permanent);
  }
  const calledAddress = directory.find(([name]) => name === called)?.[1] ?? called;
  if (!isAddress(calledAddress)) {
    const known = directory.map(([name]) => name).join(', ');
    return refuse(
      DIAGNOSTIC.invalidCalledAddress,
      `"${printable(called.slice(0, 64))}" is not a host of this X.25 network. Call one of ${known}, or an address of up to 15 digits.`,
    );
  }
  if (userData.length > MOST_CALL_DATA) {
    return refuse(DIAGNOSTIC.packetTooLong, `A call carries at most ${MOST_CALL_DATA} octets of user data.`);
  }
  // A switch or an exchange brings such a call back. A line or a TCP connection would take it to another host.
  if (!switched && profile.access !== 'dialled' && isOwnAddress(out.config, calledAddress)) {
    const addresses = { calledAddress: calledAddress === address ? host : calledAddress, callingAddress: host };
    return loopBack(terminal.state, user, { ...request, ...addresses }, out);
  }
  const call = { calledAddress, callingAddress: address, facilities: {}, userData: userData.slice() };
  const circuit = prepareCall(lineTo(called, terminal), call, symmetric(profile), terminal);
  circuit.extras = { receiptConfirmation: request.receiptConfirmation, expedited: request.expedited };
  terminal.bind(user, circuit, 'connecting');
  placeCall(circuit, terminal);
}

function sendNsdu({ circuit }: Connection, request: NData, terminal: Terminal): void {
  const { userData, qualifier = false } = request;
  const { cause, config } = terminal.out;
  if (userData.length > config.maxNsdu)
    return terminal.out.reject(`An NSDU has at most ${config.maxNsdu} octets. Raise "maxNsdu".`);
  const pieces = split(userData, sending(circuit, 'packetSize'));
  const confirmed = request.confirmationRequest && circuit.extras?.receiptConfirmation;
  for (const [index, piece] of pieces.entries()) {
    const more = index < pieces.length - 1;
    enqueue(circuit.outgoing, {
      qualifier,
      more,
      userData: piece,
      cause,
      ...(confirmed && !more && { delivery: true }),
    });
  }
  resumeSending(circuit, terminal);
}

function sendExpedited({ circuit }: Connection, { userData }: NExpeditedData, terminal: Terminal): void {
  const { out } = terminal;
  if (!circuit.extras?.expedited) return out.reject('The ends of this call have not agreed on expedited data.');
  if (userData.length === 0 || userData.length > MOST_INTERRUPT_DATA) {
    return out.reject(`Expedited data has 1 to ${MOST_INTERRUPT_DATA} octets.`);
  }
  if ((circuit.interrupts?.length ?? 0) >= MOST_WAITING_INTERRUPTS) {
    return out.reject(`At most ${MOST_WAITING_INTERRUPTS} units of expedited data may wait.`);
  }
  // During a reset that the user does not yet know of, it is lost like data.
  if (circuit.state === 'flowing') sendInterrupt(circuit, userData.slice(), terminal);
}

function open(connection: Connection, terminal: Terminal): void {
  connection.state = 'open';
  terminal.deliver(connection);
}

function answerReset(connection: Connection, _request: Request, terminal: Terminal): void {
  confirmReset(connection.circuit, terminal);
  open(connection, terminal);
}

const requests: StateTable<Connection, Request, Terminal> = {
  connecting: {},
  offered: {
    'N-CONNECT.response'(connection, response, terminal) {
      agreeOn(connection.circuit, response);
      if (!connection.circuit.permanent) acceptCall(connection.circuit, terminal);
      open(connection, terminal);
    },
  },
  open: {
    'N-DATA.request': sendNsdu,
    'N-EXPEDITED-DATA.request': sendExpedited,
    'N-DATA-ACKNOWLEDGE.request': ({ circuit }, _request, terminal) => confirmDelivery(circuit, terminal),
    'N-RESET.request'(connection, _request, terminal) {
      connection.state = 'resetRequested';
      terminal.forgetSequence(connection);
      requestReset(
        connection.circuit,
        { cause: DTE_ORIGINATED, diagnostic: DIAGNOSTIC.userResynchronization },
        terminal,
      );
      terminal.onSent(connection.circuit);
    },
  },
  resetRequested: { 'N-DATA-ACKNOWLEDGE.request': () => undefined },
  resetIndicated: {
    'N-DATA.request': (_connection, _request, terminal) => terminal.out.drop('circuit reset'),
    'N-EXPEDITED-DATA.request': (_connection, _request, terminal) => terminal.out.drop('circuit reset'),
    'N-DATA-ACKNOWLEDGE.request': () => undefined,
    'N-RESET.response': answerReset,
    // A request that crossed the indication is a collision, and neither needs an answer.
    'N-RESET.request': answerReset,
  },
};

function disconnect(connection: Connection, { reason }: NDisconnect, terminal: Terminal): void {
  const { circuit, user } = connection;
  const abnormal = terminal.out.neighbourLost || reason === DIAGNOSTIC.abnormalDisconnection;
  const refused = reason === DIAGNOSTIC.unrecognizableProtocol && connection.state === 'offered' && !circuit.permanent;
  const orderly = refused ? reason : DIAGNOSTIC.normalDisconnection;
  const diagnostic = abnormal ? DIAGNOSTIC.abnormalDisconnection : orderly;
  if (!abnormal && !circuit.permanent && circuit.state === 'flowing') circuit.releaser = user;
  terminal.unbind(connection);
  closeCall(circuit, { cause: DTE_ORIGINATED, diagnostic }, terminal);
}

/** The packet level of a terminal, which offers its calls as the network service. */
export const terminalMachine: Machine<TerminalTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const terminal = new Terminal({ level: createLevel(), ofUser: new Map(), ofCircuit: new Map() }, out);
    const { profile } = out.config;
    if (profile.access !== 'dialled') requestLink(addLine('lower', profile, terminal), terminal);
    return terminal.state;
  },

  fromAbove(state, primitive, out, user) {
    const terminal = new Terminal(state, out);
    const connection = state.ofUser.get(user);
    const loop = state.loops?.get(user);
    const outOfTurn = (call: Connection | LoopEnd): void => {
      if (primitive.name === 'N-RESET.response') return;
      out.reject(`${primitive.name} is not possible on a call that is ${call.state}`);
    };
    if (loop) return requestOnLoop(state, loop, primitive, out) ? undefined : outOfTurn(loop);
    if (!connection) return primitive.name === 'N-CONNECT.request' ? connect(user, primitive, terminal) : undefined;
    if (primitive.name === 'N-DISCONNECT.request') return disconnect(connection, primitive, terminal);
    if (!step(requests, connection, primitive, terminal)) outOfTurn(connection);
  },

  fromBelow(state, primitive, out, link) {
    const terminal = new Terminal(state, out);
    if (primitive.name === 'DL-CONNECT.indication') {
      attachLink(addLine('lower', { ...out.config.profile, role: 'dce' }, terminal), link, terminal);
    }
    fromLink(link, primitive, terminal);
  },

  onDrained(state, channel, out) {
    const terminal = new Terminal(state, out);
    const connection = state.ofUser.get(channel);
    const loop = state.loops?.get(channel);
    if (connection) terminal.deliver(connection);
    else if (loop) out.hold(loop.other, false);
    else onLinkDrained(channel, terminal);
  },

  onTimer: (state, timer, out) => onLevelTimer(timer, new Terminal(state, out)),
  onCommand: (state, command, out) => answerCommand(command, new Terminal(state, out)),
  connections: ({ ofUser, loops }) => [
    ...Array.from(ofUser.values(), ({ user, circuit }) => ({
      key: user,
      state: circuit.state,
      details: detailsOf(circuit),
    })),
    ...Array.from(loops?.values() ?? [], ({ user, state }) => ({ key: user, state })),
  ],
  describe: ({ ofUser, loops, level }, channel = '') =>
    (ofUser.get(channel)?.circuit ?? loops?.get(channel) ?? level.lineOfLink.get(channel))?.state,
};
