import type { Machine } from '@septet/core';
import { rpcnetPacketService, rpcnetSessionService } from '@septet/primitives/rpcnet';
import { ATTACH_RETRY, FIRST_HOST, nameOfNode, portFor } from '@septet/rpcnet/codecs/piu';
import { answer } from './commands.ts';
import { sendReceipt, takeKeptMessages } from './mail.ts';
import type { Context, LogicalUnit, ServicesTypes } from './manager.ts';
import { createMeasurements } from './measurement.ts';
import { takePacket, takeTopology } from './network.ts';
import { createPeer, farewell, resend, sendStatus } from './peers.ts';
import { openUnit, takeFromSession, takeRequest } from './requests.ts';
import { abort, loseHost, release } from './unbinding.ts';
import { RESTART_MODULUS } from './wire/message.ts';

/** Every start takes a new restart number, and saves it before any other host can see it (4.3.3). */
function startAfresh(context: Context): void {
  const { manager, out } = context;
  const first = manager.restart === undefined ? Math.floor(out.random() * RESTART_MODULUS) : manager.restart + 1;
  manager.restart = undefined;
  manager.distances = new Map();
  for (const node of out.config.hosts) {
    loseHost(context, node, 'restarted');
    manager.peers.set(node, createPeer(node));
  }
  out.perform({ first: first % RESTART_MODULUS });
}

function attach({ manager, out }: Context): void {
  if (manager.restart === undefined) return;
  const bequest = farewell(manager.restart, out.config);
  out.send(manager.switchPort, { name: 'PS-ATTACH.request', host: FIRST_HOST, user: 'services', bequest });
}

/** An application that does not read is sent no more BREAKs, and may issue no more requests. */
function applyBackPressure({ out }: Context, { channel, session }: LogicalUnit): void {
  const congested = out.congested(channel);
  out.hold(channel, congested);
  if (session) out.hold(session, congested);
}

/** The Network Services Manager (4.3), with the Network Access Controller in front of it (4.4). */
export const servicesMachine: Machine<ServicesTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const manager = {
      switchPort: portFor(out, rpcnetPacketService),
      sessionPort: portFor(out, rpcnetSessionService),
      attached: false,
      shutDown: false,
      distances: new Map(),
      peers: new Map(),
      units: new Map(),
      sessions: new Map(),
      lastTermination: Math.floor(out.random() * 255),
      lastTicket: 0,
      measurements: createMeasurements(),
      traffic: { second: 0, octets: 0, before: 0 },
      operatorMessages: [],
    };
    startAfresh({ manager, out });
    return manager;
  },

  onResult(manager, result, out) {
    const context = { manager, out };
    if ('kept' in result) return sendReceipt(context, result);
    if (result.messages) takeKeptMessages(context, result.messages);
    if (!('restart' in result)) return;
    if (result.problem) out.warn(`The restart number could not be kept: ${result.problem}.`);
    manager.restart = result.restart;
    attach(context);
  },

  fromAbove(manager, primitive, out, channel) {
    const context = { manager, out };
    const unit = manager.units.get(channel);
    if (!unit) return primitive.name === 'OPENLU.request' ? openUnit(context, channel, primitive) : undefined;
    if (primitive.name === 'CLOSELU.request') return release(context, unit, out.neighbourLost);
    takeRequest(context, unit, primitive);
    applyBackPressure(context, unit);
  },

  fromBelow(manager, primitive, out, channel) {
    const context = { manager, out };
    switch (primitive.name) {
      case 'PS-PACKET.indication':
        return takePacket(context, primitive.packet);
      case 'PS-TOPOLOGY.indication':
        manager.attached = true;
        return takeTopology(context, primitive);
      case 'PS-DETACH.indication':
        out.close(channel);
        if (!manager.attached) return out.startTimer('attach', ATTACH_RETRY);
        // The switch may have sent the farewell, so this is a restart whichever of the two has failed.
        manager.attached = false;
        return startAfresh(context);
    }
    const unit = manager.sessions.get(channel);
    if (!unit) return;
    takeFromSession(context, unit, primitive);
    applyBackPressure(context, unit);
  },

  onDrained(manager, channel, out) {
    const unit = manager.units.get(channel);
    if (unit) applyBackPressure({ manager, out }, unit);
  },

  onTimer(manager, timer, out) {
    const context = { manager, out };
    const [kind, key = ''] = timer.split(' ');
    const peer = manager.peers.get(Number(key));
    const unit = manager.units.get(key);
    if (kind === 'attach') attach(context);
    else if (peer && kind === 'resend') resend(context, peer);
    else if (peer && peer.announced < peer.expected) sendStatus(context, peer);
    else if (unit) abort(context, unit, unit.pending === 'INQUIRE.request' ? 'inquiryUnanswered' : 'unreachable');
  },

  onCommand: (manager, command, out) => answer({ manager, out }, command),
  connections: ({ units }, config) =>
    Array.from(units.values(), ({ channel, application, partner }) => ({
      key: channel,
      peer: partner && `${nameOfNode(config, partner.node)}:${partner.application}`,
      details: { application },
    })),
  isIncident: (primitive) => primitive.name === 'LUSTAT.indication' && primitive.outcome === 'unreachable',
  describe: ({ units, sessions }, channel = '') => (units.get(channel) ?? sessions.get(channel))?.state,
};
