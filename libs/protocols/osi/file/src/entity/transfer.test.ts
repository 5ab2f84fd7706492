import { bytes, EMPTY } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { failure, recoverable } from '../index.ts';
import { connected, transferring } from '../testing/pair.ts';

const MODES = ['write', 'read'];
const failed = { diagnostics: [failure('filestoreError')] };

test('VFP-7 a failed SL or OP opens no enclosure, and a failed CL, RL or DL still closes one', () => {
  const { alpha, exchange } = connected();
  for (const closing of ['RELEASE-FILE', 'DELETE-FILE']) {
    exchange('SELECT-FILE', {}, failed);
    exchange('SELECT-FILE');
    exchange('OPEN-FILE', {}, failed);
    exchange('OPEN-FILE');
    exchange('BEGIN-DATA', {}, failed);
    exchange('CLOSE-FILE', {}, failed);
    exchange(closing, {}, failed);
  }
  exchange('RELEASE');
  expect([alpha.rejections, alpha.heard().at(-1)]).toEqual([[], 'RELEASE.confirm']);
});

test('VFP-31 BT and ET each end a dialogue unit, and the tokens go to the Sender and back', () => {
  const { alpha, beta, exchange, clear, wire } = connected();
  exchange('SELECT-FILE');
  exchange('OPEN-FILE');
  clear();
  exchange('BEGIN-DATA');
  beta.issue('END-DATA.request');
  alpha.issue('END-DATA.response');
  expect(wire()).toEqual([
    ...['alpha P-DATA.request 0b', 'alpha P-END-DU.request', 'beta P-DATA.request 0c', 'beta P-END-DU.response'],
    'alpha P-TOKENS-GIVE.request',
    ...['beta P-DATA.request 0d', 'beta P-END-DU.request', 'alpha P-DATA.request 0e', 'alpha P-END-DU.response'],
    'beta P-TOKENS-GIVE.request',
  ]);
});

describe.each(MODES)('in a transfer to %s', (mode) => {
  test('VFP-19 each DATA is one record, an empty one too, and only the Sender sends', () => {
    const { sender, receiver, issued } = transferring(mode);
    for (const fileData of [bytes('48 49'), EMPTY]) sender.issue('DATA.request', { fileData });
    expect(issued()[0]).toMatchObject({ transparentData: bytes('0F'), formattedData: bytes('48 49') });
    expect(receiver.take().map(({ fileData }) => fileData.length)).toEqual([2, 0]);
    receiver.issue('DATA.request', { fileData: EMPTY });
    expect(receiver.rejections).toHaveLength(1);
  });

  test('VFP-20 the Receiver refuses ET by RT or AT', () => {
    const { sender, receiver } = transferring(mode);
    sender.issue('END-DATA.request');
    receiver.issue('RESTART.request', { restartPosition: 1 });
    sender.issue('RESTART.response');
    sender.issue('END-DATA.request');
    receiver.issue('ABORT-DATA.request', { diagnostic: failure('ioError') });
    expect(sender.heard()).toEqual(['RESTART.indication', 'ABORT-DATA.indication']);
    expect(receiver.heard()).toEqual(['END-DATA.indication', 'RESTART.confirm', 'END-DATA.indication']);
  });

  test.each(['sender', 'receiver'])(
    'VFP-21 the %s aborts; then only CL is valid, and the Primary has the tokens',
    (role) => {
      const pair = transferring(mode);
      const { alpha, exchange } = pair;
      const other = role === 'sender' ? pair.receiver : pair.sender;
      pair[role].issue('ABORT-DATA.request', { diagnostic: recoverable('spaceExhausted', 'no room in AT') });
      expect(pair.issued()).toMatchObject([
        { name: 'P-RESYNC.request', type: 'abandon', userData: bytes('01 02 20 09') },
      ]);
      expect(other.take()[0].diagnostic).toEqual(recoverable('spaceExhausted'));
      other.issue('ABORT-DATA.response');
      alpha.issue('BEGIN-DATA.request');
      expect(alpha.rejections).toHaveLength(1);
      for (const service of ['CLOSE-FILE', 'OPEN-FILE', 'BEGIN-DATA']) exchange(service);
      expect(alpha.heard().at(-1)).toBe('BEGIN-DATA.confirm');
    },
  );

  test("VFP-21 of two ATs, the Primary's is kept", () => {
    const { alpha, beta, crossing } = transferring(mode);
    crossing(() => {
      beta.issue('ABORT-DATA.request', { diagnostic: failure('ioError') });
      alpha.issue('ABORT-DATA.request', { diagnostic: failure('shutDown') });
    });
    expect(beta.take()).toMatchObject([{ diagnostic: { reason: 17 } }]);
    beta.issue('ABORT-DATA.response');
    expect(alpha.heard()).toEqual(['ABORT-DATA.confirm']);
  });

  test('VFP-22 RT restarts at the start of the dialogue unit, and its position only moves back', () => {
    const { sender, receiver, issued } = transferring(mode);
    sender.issue('CHECKPOINT.request');
    receiver.issue('RESTART.request', { restartPosition: 9 });
    expect(issued().at(-1)).toMatchObject({ type: 'restart', serialNumber: 1, userData: bytes('11 01 09') });
    sender.issue('RESTART.response', { restartPosition: 10 });
    sender.issue('RESTART.response', { restartPosition: 1 });
    expect([sender.rejections.length, receiver.take().at(-1).restartPosition]).toEqual([1, 1]);

    sender.issue('RESTART.request');
    expect(issued().at(-1).userData).toHaveLength(0);
    receiver.issue('RESTART.response', { restartPosition: 5 });
    expect(sender.take().at(-1)).toEqual({ name: 'F-RESTART.confirm', restartPosition: 5 });
  });

  test("VFP-22 of two RTs the Primary's is kept, and AT beats RT", () => {
    const { alpha, beta, crossing } = transferring(mode);
    crossing(() => [beta, alpha].forEach((user, at) => user.issue('RESTART.request', { restartPosition: at + 1 })));
    expect(beta.take()).toEqual([{ name: 'F-RESTART.indication', restartPosition: 2 }]);
    beta.issue('RESTART.response', { restartPosition: 2 });
    expect(alpha.heard()).toEqual(['RESTART.confirm']);
    crossing(() => [alpha.issue('RESTART.request', { restartPosition: 1 }), beta.issue('ABORT-DATA.request')]);
    alpha.issue('ABORT-DATA.response');
    expect([alpha.heard(), beta.heard()]).toEqual([['ABORT-DATA.indication'], ['ABORT-DATA.confirm']]);
  });

  test("VFP-23 several checkpoints are outstanding, under the session's serial numbers", () => {
    const { sender, receiver } = transferring(mode);
    for (let count = 0; count < 3; count++) sender.issue('CHECKPOINT.request');
    const numbers = (user) => user.take().map(({ identification }) => identification);
    expect(numbers(receiver)).toEqual([1, 2, 3]);
    receiver.issue('CHECKPOINT.response', { identification: 2 });
    expect(numbers(sender)).toEqual([1, 2]);
    receiver.issue('CHECKPOINT.response', { identification: 1 });
    expect(receiver.rejections).toHaveLength(1);
  });

  test('VFP-31 users who act at random, with all primitives crossing, never deadlock or break a rule', () => {
    for (let seed = 1; seed <= 60; seed++) {
      const pair = transferring(mode, { seed, latency: 3, handOffEvery: 7 });
      const users = [pair.alpha, pair.beta].map((user) =>
        randomUser(user, user === pair.sender, user === pair.alpha, pair.sim),
      );
      for (let step = 0; step < 400 && !users.every(({ state }) => state === 'over'); step++) {
        for (const user of users) user.act();
        pair.sim.advance(2);
      }
      pair.sim.advance(1000);
      pair.clear();
      for (const service of ['CLOSE-FILE', 'OPEN-FILE', 'BEGIN-DATA']) {
        for (const user of [pair.alpha, pair.beta]) user.onPrimitive = undefined;
        pair.exchange(service);
      }
      const outcome = {
        seed,
        last: pair.alpha.heard().at(-1),
        rejections: [...pair.alpha.rejections, ...pair.beta.rejections],
      };
      expect(outcome).toEqual({ seed, last: 'BEGIN-DATA.confirm', rejections: [] });
    }
  });
});

/** Keeps the rules that file.proto gives a user. */
function randomUser(connection, isSender, isPrimary, sim) {
  const issue = (name, state, parameters = { restartPosition: 1, fileData: EMPTY }) => {
    user.state = state;
    connection.issue(name, parameters);
  };
  const user = {
    state: 'data',
    act() {
      const dice = sim.random();
      if (user.state !== 'data' && user.state !== 'ending') return;
      if (dice < 0.02) return issue('ABORT-DATA.request', 'aborting');
      if (user.state === 'ending') return;
      if (dice < 0.1) return issue('RESTART.request', 'restarting');
      if (isSender && dice < 0.2) return issue('END-DATA.request', 'ending');
      if (isSender) issue(dice < 0.5 ? 'CHECKPOINT.request' : 'DATA.request', 'data');
    },
  };
  connection.onPrimitive = ({ name, ...parameters }) => {
    const { state } = user;
    if (name === 'F-ABORT-DATA.indication' && !(state === 'aborting' && isPrimary))
      return issue('ABORT-DATA.response', 'over');
    if (name === 'F-ABORT-DATA.confirm') user.state = 'over';
    if (state === 'aborting') return;
    if (name === 'F-RESTART.indication' && !(state === 'restarting' && isPrimary))
      return issue('RESTART.response', 'data');
    if (name === 'F-RESTART.confirm') user.state = 'data';
    if (state === 'restarting') return;
    if (name === 'F-CHECKPOINT.indication') issue('CHECKPOINT.response', state, parameters);
    if (name === 'F-END-DATA.indication') issue('END-DATA.response', 'over');
    if (name === 'F-END-DATA.confirm') user.state = 'over';
  };
  return user;
}
