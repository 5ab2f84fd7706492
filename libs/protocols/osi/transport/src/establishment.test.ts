import { bytes, EMPTY, toHex } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { transportConfig } from './index.ts';
import { accept, call, data, disconnect, ending, expedited, makePair, names, openPair, tsdus } from './testing/pair.ts';

const CR = { name: 'CR', destination: 0, source: 1, credit: 1, protocolClass: 2 };

/** Beta's answer to a CR, once its user has accepted. */
function answerTo(request, options) {
  const pair = makePair(options);
  const stranger = pair.stranger();
  const [refusal] = stranger.say({ ...CR, checksum: request.protocolClass === 4, ...request });
  pair.users.beta.accepted[0]?.send(accept());
  return refusal ?? stranger.heard()[0];
}

/** What alpha's user is told when its CR is answered like this. */
function outcomeOf(confirm, options, parameters) {
  const pair = makePair(options);
  const { caller } = pair.ring(parameters);
  pair.inject('alpha', {
    name: 'CC',
    source: 9,
    credit: 1,
    protocolClass: options.class,
    additionalOptions: 0,
    ...confirm,
  });
  return { ...pair, caller, outcome: caller.received[0] };
}

test.each([1, 2, 3, 4])('TP-5 class %i exchanges references, TSAPs, user data and the security parameter', (chosen) => {
  const pair = makePair({ class: chosen });
  const asked = {
    calledTsap: bytes('02'),
    callingTsap: bytes('01'),
    userData: new Uint8Array(32),
    security: bytes('05'),
  };
  const { indication, confirm } = pair.open(asked, { userData: bytes('0c'), security: bytes('06') });
  expect(indication).toMatchObject({ ...asked, name: 'T-CONNECT.indication', callingAddress: 'alpha' });
  expect(confirm).toEqual({
    name: 'T-CONNECT.confirm',
    expedited: false,
    userData: bytes('0c'),
    security: bytes('06'),
  });
  const [[request], [answer]] = [pair.sent('alpha'), pair.sent('beta')];
  expect(request).toMatchObject({ name: 'CR', destination: 0, version: 1 });
  expect(answer).toMatchObject({ name: 'CC', destination: request.source, calledTsap: bytes('02') });
  expect(request.source * answer.source).toBeGreaterThan(0);
});

test.each([
  [{ class: 0 }, { userData: bytes('01') }, /Class 0 carries no user data/],
  [{}, { userData: new Uint8Array(33) }, /may have 32 octets/],
  [{}, { calledTsap: new Uint8Array(120) }, /may have 128/],
  [{}, { quality: { priority: 70_000 } }, /too large/],
])('TP-5 a call that no CR can carry is refused locally: %j', (options, parameters, explanation) => {
  const pair = makePair(options);
  expect(ending(pair.ring(parameters).caller).explanation).toMatch(explanation);
  expect(pair.network.log).toEqual([]);
});

test('TP-1 a primitive out of turn, or with a bad parameter, is a local error', () => {
  const pair = makePair({ maxTsdu: 10 });
  const { caller, called } = pair.ring({ expedited: true });
  caller.send(data('41'));
  called.send(accept());
  for (const primitive of [accept(), expedited(EMPTY), expedited(new Uint8Array(17)), data(new Uint8Array(11))]) {
    caller.send(primitive);
  }
  caller.send(disconnect({ userData: new Uint8Array(65) }));
  expect(caller.rejections).toHaveLength(6);
  expect(names(called.received)).toEqual(['T-CONNECT.indication']);
});

describe('class negotiation', () => {
  const TABLE_3 = [
    [0, undefined, [0]],
    [1, undefined, [1, 0]],
    [1, 0, [1, 0]],
    [1, 1, [1, 0]],
    [2, undefined, [2]],
    [2, 0, [2, 0]],
    [2, 2, [2]],
    [3, undefined, [3, 2]],
    [3, 0, [3, 2, 0]],
    [3, 1, [3, 2, 1, 0]],
    [3, 2, [3, 2]],
    [3, 3, [3, 2]],
    [4, undefined, [4, 2]],
    [4, 0, [4, 2, 0]],
    [4, 1, [4, 2, 1, 0]],
    [4, 2, [4, 2]],
    [4, 3, [4, 3, 2]],
    [4, 4, [4, 2]],
  ];

  test.each(TABLE_3)('TP-6 class %i with alternative %s may be answered by %j', (preferred, alternative, valid) => {
    const alternatives = alternative === undefined ? [] : [alternative];
    const works = [4, 3, 2, 1, 0].filter((only) => {
      const pair = makePair({ class: preferred, alternatives, beta: { accept: [only] }, sim: { handOffEvery: 0 } });
      const { caller, called } = pair.ring();
      called?.send(accept());
      caller.send(data('41'));
      expect(pair.sent('beta')[0]).toMatchObject(called ? { protocolClass: only } : { name: 'DR' });
      return called && toHex(tsdus(called)[0]) === '41';
    });
    expect(works).toEqual(valid);
  });

  test('TP-6 the other cells of Table 3 are not valid, in a topology or in a CR', () => {
    for (let cell = 0; cell < 25; cell++) {
      const [preferred, alternative] = [Math.floor(cell / 5), cell % 5];
      if (TABLE_3.some((row) => row[0] === preferred && row[1] === alternative)) continue;
      expect(() => transportConfig('connection', { class: preferred, alternatives: [alternative] })).toThrow(
        /not a valid/,
      );
      if (alternative === preferred) continue;
      expect(answerTo({ protocolClass: preferred, alternatives: [alternative] }, { accept: [alternative] }).name).toBe(
        'DR',
      );
    }
  });

  test('TP-6 a CC with a class that was not proposed is released', () => {
    const { outcome, sent } = outcomeOf({ protocolClass: 3 }, { class: 2 });
    expect(outcome).toMatchObject({ name: 'T-DISCONNECT.indication', reason: 130 });
    expect(sent('alpha', 'DR')[0]).toMatchObject({ destination: 9, reason: 130 });
  });

  test('TP-37 the default class is 2, over a connectionless network 4, and over TCP 0', () => {
    const classOver = (over) => openPair({ over }).sent('beta', 'CC')[0].protocolClass;
    expect(['connection', 'connectionless', 'tcp'].map(classOver)).toEqual([2, 4, 0]);
    expect(() => transportConfig('connectionless', { class: 2 })).toThrow(/only class 4/);
    expect(answerTo({ protocolClass: 0, credit: 0 })).toMatchObject({ name: 'CC', protocolClass: 0 });
  });
});

describe('Table 4', () => {
  const bit = (mask) => (tpdu) => (tpdu.additionalOptions & mask) !== 0;
  const OPTIONS = [
    ['receipt confirmation', 1, 'receiptConfirmation', true, bit(4), { additionalOptions: 4 }],
    ['network expedited', 1, 'networkExpedited', true, bit(8), { additionalOptions: 8 }],
    ['no checksum', 4, 'checksum', false, bit(2), { additionalOptions: 2 }],
    ['no flow control', 2, 'flowControl', false, (tpdu) => tpdu.noFlowControl, { noFlowControl: true }],
    ['extended formats', 3, 'extended', true, (tpdu) => tpdu.extended, { extended: true }],
  ];

  test.each(OPTIONS)('TP-7 %s is used only if proposed and accepted', (_name, chosen, option, on, uses, forced) => {
    const setting = (wanted) => ({ class: chosen, [option]: wanted ? on : !on });
    for (const proposed of [true, false]) {
      for (const accepted of [true, false]) {
        const { sent, caller, called } = openPair({ ...setting(proposed), beta: setting(accepted) }, {});
        expect([uses(sent('alpha')[0]), uses(sent('beta')[0])]).toEqual([proposed, proposed && accepted]);
        caller.send(data('41'));
        expect(tsdus(called)).toHaveLength(1);
      }
    }
    expect(outcomeOf(forced, setting(false)).outcome.reason).toBe(130);
  });

  test('TP-7 expedited data is used only if both users want it', () => {
    const selected = (proposed, accepted) => makePair().open({ expedited: proposed }, { expedited: accepted }).confirm;
    const cells = [selected(true, true), selected(true, false), selected(false, true), selected(false, false)];
    expect(cells.map((confirm) => confirm.expedited)).toEqual([true, false, false, false]);
    expect(outcomeOf({ additionalOptions: 1 }, { class: 2 }).outcome.reason).toBe(130);
  });
});

test('TP-7 without parameters, a CR asks for expedited data and 128 octets', () => {
  expect(answerTo({})).toMatchObject({ additionalOptions: 1, tpduSize: 128 });
});

test('TP-7 the smaller TPDU size is selected, and at most 2048 in class 0', () => {
  expect(answerTo({ tpduSize: 8192 }, { tpduSize: 512 }).tpduSize).toBe(512);
  expect(answerTo({ tpduSize: 256 }, { tpduSize: 512 }).tpduSize).toBe(256);
  expect(answerTo({ tpduSize: 8192, protocolClass: 0 }).tpduSize).toBe(2048);
  expect(outcomeOf({ tpduSize: 1024 }, { class: 2, tpduSize: 512 }).outcome.reason).toBe(130);
});

test('TP-7 the network decides whether class 1 can have its options', () => {
  const pair = makePair({ class: 1, receiptConfirmation: true, networkExpedited: true });
  pair.network.offers = { receiptConfirmation: false, expedited: false };
  pair.open();
  expect(pair.sent('alpha')[0].additionalOptions).toBe(0);
});

describe('quality of service', () => {
  const twoWay = (forwardTarget, forwardAcceptable, backwardTarget, backwardAcceptable) => ({
    forwardTarget,
    forwardAcceptable,
    backwardTarget,
    backwardAcceptable,
  });
  const quality = {
    maximumThroughput: twoWay(9000, 1000, 8000, 2000),
    averageThroughput: twoWay(900, 100, 800, 200),
    residualErrorRate: { target: 9, acceptable: 6, tsduSize: 10 },
    priority: 3,
    transitDelay: twoWay(50, 500, 60, 600),
  };

  test('TP-1 reaches the called user, and is confirmed as proposed', () => {
    const { indication, confirm } = makePair().open({ quality });
    expect([indication.quality, confirm.quality]).toEqual([quality, quality]);
  });

  test('TP-7 may be lowered but not raised', () => {
    const wanted = { maximumThroughput: twoWay(5000, 0, 99_999, 0), transitDelay: twoWay(10, 0, 100, 0), priority: 1 };
    expect(makePair().open({ quality }, { quality: wanted }).confirm.quality).toEqual({
      ...quality,
      maximumThroughput: twoWay(5000, 1000, 8000, 2000),
      transitDelay: twoWay(50, 500, 100, 600),
    });
  });

  test('TP-7 below what is acceptable ends the connection', () => {
    const { confirm } = makePair().open({ quality }, { quality: { residualErrorRate: { target: 5 } } });
    expect(confirm).toMatchObject({ reason: 130, explanation: expect.stringMatching(/quality/) });
  });
});

describe('refusal', () => {
  test.each([1, 2, 3, 4])('TP-8 in class %i is a DR without a source reference, and has no DC', (chosen) => {
    const pair = makePair({ class: chosen });
    const { caller, called } = pair.ring();
    called.send(disconnect({ reason: 1, userData: bytes('0d') }));
    expect(pair.sent('beta')).toMatchObject([{ name: 'DR', source: 0, reason: 1 }]);
    expect(names(pair.sent('alpha'))).toEqual(['CR']);
    expect(ending(caller)).toMatchObject({ reason: 1, userData: bytes('0d'), explanation: /refused/ });
    expect(pair.leftovers()).toEqual([]);
  });

  test('TP-8 in class 0 has only the reasons below 128, and no data', () => {
    const pair = makePair({ class: 0 });
    pair.ring().called.send(disconnect({ userData: bytes('0d') }));
    expect(pair.sent('beta')).toMatchObject([{ name: 'DR', reason: 0, userData: EMPTY }]);
  });

  test('TP-8 says why: nobody at the TSAP, a slow user, no common class, or a reference in use', () => {
    const pair = makePair({ responseTime: 1000 });
    const calls = [pair.ring(), pair.ring()];
    calls[0].called.close();
    pair.sim.advance(1000);
    expect(calls.map(({ caller }) => ending(caller).reason)).toEqual([2, 1]);
    expect(answerTo({}, { accept: [4] }).reason).toBe(130);
    const stranger = pair.stranger();
    stranger.say(CR);
    expect(stranger.say(CR)[0].reason).toBe(131);
    expect(stranger.say({ ...CR, source: 2, protocolClass: 1 })[0].reason).toBe(136);
  });

  test('TP-8 an invalid CR gets an ER, and an ER is a refusal', () => {
    const invalid = '06 e0 00 00 00 01 70';
    expect(makePair().stranger().say(invalid)).toMatchObject([
      { name: 'ER', destination: 1, cause: 3, invalidTpdu: bytes(invalid) },
    ]);
    for (const chosen of [0, 1, 2, 3, 4]) {
      const pair = makePair({ class: chosen });
      const { caller } = pair.ring();
      pair.inject('alpha', { name: 'ER', cause: 3, checksum: false });
      expect(ending(caller).explanation).toMatch(/invalid parameter value/);
      expect(pair.connection('alpha')).toBeUndefined();
    }
  });
});

test('TP-38 the identity is off by default, always accepted, and in a CC only if the CR had it', () => {
  const identities = (alpha, beta) => {
    const { sent } = openPair({ implementation: alpha, beta: { implementation: beta } });
    return [sent('alpha')[0].implementation, sent('beta')[0].implementation].map((each) => each && toHex(each));
  };
  expect(identities(undefined, 'bb')).toEqual([undefined, undefined]);
  expect(identities('aa', undefined)).toEqual(['aa', undefined]);
  expect(identities('aa', 'bb')).toEqual(['aa', 'bb']);
});

test.each([0, 1, 2, 3, 4])('TP-36 class %i initiates and responds, with every TPDU size that it claims', (chosen) => {
  for (const tpduSize of [128, 256, 512, 1024, 2048, 4096, 8192].slice(0, chosen === 0 ? 5 : 7)) {
    const { network, caller, called } = openPair({ class: chosen, tpduSize, sim: { handOffEvery: 0 } });
    caller.send(data(new Uint8Array(8200)));
    expect(tsdus(called)[0]).toHaveLength(8200);
    expect(Math.max(...network.log.map(({ primitive }) => primitive.userData?.length ?? 0))).toBe(tpduSize);
  }
});

describe('partitions', () => {
  test('300 simultaneous calls spread evenly at both ends, and each reference belongs to its partition', () => {
    const { sim, users, nodes, network } = makePair({
      over: 'connectionless',
      sim: { partitions: 60, handOffEvery: 0 },
    });
    network.faults = { loss: 0.05, duplication: 0.2, delay: 1 };
    users.beta.onConnection = (called) => sim.after(0, () => called.send(accept()));
    const callers = Array.from({ length: 300 }, () => users.alpha.connect(call()));
    sim.advance(20_000);
    expect(new Set(callers.flatMap((caller) => names(caller.received)))).toEqual(new Set(['T-CONNECT.confirm']));
    for (const { states } of Object.values(nodes)) {
      const owners = states.map(({ connections }) => [...connections.keys()].map((reference) => reference % 60));
      expect(owners).toEqual(states.map((_, index) => Array(5).fill(index)));
    }
  });

  test('a partition without a free reference refuses the call', () => {
    const { users } = makePair({ sim: { partitions: 8192, handOffEvery: 0 } });
    const callers = Array.from({ length: 9 }, () => users.alpha.connect(call()));
    expect(callers.map((caller) => ending(caller)?.reason)).toEqual([...Array(8), 135]);
  });
});
