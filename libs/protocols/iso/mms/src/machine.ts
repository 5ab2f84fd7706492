import { EMPTY, type Channel, type Machine } from '@septet/core';
import * as client from './client.ts';
import { Device } from './device/device.ts';
import * as server from './device/server.ts';
import type { Calling, MmsState, MmsTypes, Out } from './state.ts';

const callingOn = (state: MmsState, channel: Channel): Calling | undefined =>
  state.calling.get(state.users.get(channel) ?? channel);

const deviceOf = (state: MmsState, out: Out): Device | undefined =>
  out.config.device && new Device(out.config.device, state.device, out);

/**
 * Users' associations are spread over all the partitions. Every call to the device goes to the first, so there is one
 * copy of each value, and it moves with that partition when the layer is scaled.
 */
export const mmsMachine: Machine<MmsTypes> = {
  scope: 'partitioned',
  stateVersion: 1,
  flow: 'manual',

  partitionOf: ({ name }) => (name === 'A-ASSOCIATE.indication' ? 0 : undefined),

  create: () => ({
    calling: new Map(),
    users: new Map(),
    device: { associations: new Map(), written: new Map(), lists: new Map(), reporting: new Map() },
  }),

  fromAbove(state, primitive, out, channel) {
    const calling = state.calling.get(channel);
    if (calling) client.handle(state, calling, primitive, out);
    else if (primitive.name === 'M-INITIATE.request') client.initiate(state, primitive, channel, out);
  },

  fromBelow(state, primitive, out, channel) {
    const calling = callingOn(state, channel);
    if (calling) return client.handle(state, calling, primitive, out);
    const device = deviceOf(state, out);
    if (device) server.serve(device, primitive, channel);
    else server.refuseAsClient(channel, out);
  },

  onTimer(state, timer, out) {
    const [kind = '', name = ''] = timer.split(/ (.*)/);
    const [calling, device] = [state.calling.get(name), deviceOf(state, out)];
    if (kind !== client.ANSWER_TIMER) return device && server.reportDue(device, kind, name);
    if (calling) client.timedOut(state, calling, out);
  },

  onDrained(state, channel, out) {
    const [calling, called, device] = [
      callingOn(state, channel),
      state.device.associations.get(channel),
      deviceOf(state, out),
    ];
    if (calling) client.settle(state, calling, out);
    else if (called && device) server.drained(device, called);
  },

  describe(state, channel = '') {
    const called = state.device.associations.get(channel);
    return called ? (called.concluded ? 'concluded' : 'serving') : callingOn(state, channel)?.state;
  },

  connections: ({ calling, device }) => [
    ...Array.from(calling.values(), ({ upper, peer, state, pduSize, unanswered }) => ({
      ...{ key: upper, peer, state },
      details: { pduSize, unanswered: unanswered.size },
    })),
    ...Array.from(device.associations.values(), ({ channel, peer, concluded, openedAt, pduSize }) => ({
      ...{ key: `client ${channel}`, peer, state: concluded ? 'concluded' : 'serving', openedAt },
      details: { pduSize },
    })),
  ],

  abort(state, key, out) {
    const [called, device] = [state.device.associations.get(key.replace('client ', '')), deviceOf(state, out)];
    if (!called || !device) return;
    out.send(called.channel, { name: 'A-ABORT.request', userData: EMPTY });
    server.endAssociation(device, called);
  },
};
