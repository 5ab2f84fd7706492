import { CommandError, printable, type Channel, type Machine, type Outputs } from '@septet/core';
import {
  closeUnit,
  createListener,
  hear,
  hearCall,
  issueBind,
  issueReceive,
  listen,
  LISTEN_TIMER,
} from '@septet/rpcnet/codecs/piu';
import {
  rejectCall,
  unlessMalformed,
  type Call,
  type Listener,
  type RnamUser,
  type UnitEvent,
} from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { decodeBindMessage, decodeMessage, encodeBindMessage, type HostType } from '../wire/message.ts';
import { announce, disable, drive, GRACE, recover, takeMessage, type Port } from './port.ts';
import { createProgram } from './program.ts';

export interface HostConfig {
  readonly host: string;
  readonly application: string;
  readonly password: string;
  readonly hostType: HostType;
  readonly ports: number;
}

interface Host {
  readonly listener: Listener;
  readonly ports: Map<Channel, Port>;
}

export interface TerminalHostTypes extends RnamUser {
  config: HostConfig;
  state: Host;
}

type Out = Outputs<TerminalHostTypes>;

/** A terminal that makes the host send more than this, and takes none of it, is disconnected. */
const MOST_UNSENT = 256;

/** There are as many INVITEs as free ports. */
function invite({ listener, ports }: Host, out: Out): void {
  listen(listener, out.config.ports - ports.size, out);
}

function takeCall(host: Host, call: Call, out: Out): void {
  const { unit } = call;
  const { hostType } = out.config;
  if (unlessMalformed(decodeBindMessage, call.userData) !== hostType) {
    rejectCall(call, out, encodeBindMessage(hostType));
    return invite(host, out);
  }
  const protocol = { mode: 'saved', ahead: 0, nextNumber: 0 } as const;
  host.ports.set(unit.channel, {
    unit,
    host: call.host,
    program: createProgram(out.config.host),
    state: 'turning',
    ...protocol,
    unacknowledged: [],
  });
  issueBind(unit, { action: 'accept' }, out);
  issueReceive(unit, out);
  out.startTimer(unit.channel, GRACE);
}

function free(host: Host, { unit }: Port, out: Out): void {
  host.ports.delete(unit.channel);
  out.stopTimer(unit.channel);
  closeUnit(unit, out);
  invite(host, out);
}

function announceToAll({ ports }: Host, text: string, out: Out): void {
  for (const port of ports.values()) announce(port, text, out);
}

function takeEvent(host: Host, port: Port, event: UnitEvent, out: Out): void {
  switch (event.name) {
    case 'ended':
      return free(host, port, out);
    case 'RECEIVE.confirm':
      if (!event.changeDirection) return issueReceive(port.unit, out);
      if (port.state !== 'turning') return;
      port.state = 'prepare';
      out.stopTimer(port.unit.channel);
      return drive(port, out);
    case 'SEND.confirm':
      return event.outcome === 'negativeResponse' ? recover(port, out) : undefined;
    case 'EXCRESP.indication':
    case 'TESTLC.confirm':
      return recover(port, out);
    case 'BREAK.indication': {
      const message = unlessMalformed(decodeMessage, event.userData);
      if (!message) return out.drop('malformed message');
      if (message.type === 'disconnected' || port.unit.queue.length > MOST_UNSENT) return free(host, port, out);
      const terminals = Array.from(host.ports.values(), (each) => each.host);
      const say = (text: string): void => announceToAll(host, `From ${port.host}: ${text}`, out);
      return takeMessage(port, message, { date: out.date, terminals, announce: say }, out);
    }
  }
}

/** The Host Application of the Virtual Terminal Protocol (5.4.3). */
export const hostMachine: Machine<TerminalHostTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const { application, password } = out.config;
    out.startTimer(LISTEN_TIMER, 0);
    return { listener: createListener({ application, password, breakLength: 128 }), ports: new Map() };
  },

  fromBelow(host, primitive, out, channel) {
    const port = host.ports.get(channel);
    const event = port && hear(port.unit, primitive, out);
    if (event) return takeEvent(host, port, event, out);
    const call = hearCall(host.listener, channel, primitive, out);
    if (call) takeCall(host, call, out);
  },

  onTimer(host, timer, out) {
    const port = host.ports.get(timer);
    if (port) free(host, port, out);
    else invite(host, out);
  },

  onCommand(host, command, out) {
    const text = z.object({ text: z.string().max(1024) }).safeParse(command.arguments).data?.text;
    if (command.name === 'announce' && text !== undefined) announceToAll(host, printable(text), out);
    else if (command.name === 'down') for (const port of host.ports.values()) disable(port, 'hostDown', out);
    else if (command.name !== 'terminals') {
      throw new CommandError('A terminal host takes the commands "terminals", "down", and "announce" with a text.');
    }
    return Array.from(host.ports.values(), ({ host: from, state }) => ({ host: from, state }));
  },

  describe: ({ ports }, channel) => ports.get(channel ?? '')?.state,
};
