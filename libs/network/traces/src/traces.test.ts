import { expect, test } from 'vitest';
import { caveatsOf, fold, formatLadder, ladderOf, marksOf, nestingOf, onwardFrom, shownOctets } from './index.ts';
import { pdu, recorder } from './testing/spans.ts';

const marked = ({ arrows }) => arrows.flatMap((arrow) => marksOf(arrow).map(({ text }) => `${arrow.from} ${text}`));
const arrowTo = (ladder, span) => ladder.arrows.find(({ id }) => id === span.spanId);
const hexOf = (nested, root) =>
  [...shownOctets(nested, root)]
    .sort(([a], [b]) => a - b)
    .map(([, { value }]) => value.toString(16))
    .join(' ');

test('the short ladder spells out the first flight, folds repeats, keeps faults and counts the rest', () => {
  const { send, cross, emit, acknowledge, trace } = recorder();
  for (let unit = 0; unit < 3; unit++) acknowledge(cross(send()));
  const unlucky = send();
  cross(unlucky, { lost: true });
  cross(emit(unlucky, pdu('tp', 'DT', 1, 6), { retransmission: true }));
  expect(formatLadder(trace(), { columns: 88 })).toMatchInlineSnapshot(`
    "shout  34 primitives, 43 ms, trace ffffffffffffffffffffffffffffffff

                    ┌── a ───┐                 ┌── b ───┐
      ms  cli       tp      net      wire     net       tp
       0   ●────────>        │        │        │        │  T-DATA.request HELLO
       1   │        ●────────>        │        │        │  N-DATA.request DT
       2   │        │        ●────────>        │        │  PH-DATA.request UI
       3   │        │        │        ●────────>        │  PH-DATA.indication UI
       4   │        │        │        │        ●────────>  N-DATA.indication DT
      11   ●────────>────────>────────>────────>────────>  T-DATA.request HELLO ×2
      33   ●────────>────────>────────×        │        │  T-DATA.request HELLO lost
      37   │        ●────────>────────>────────>────────>  N-DATA.request DT sent again

    A row follows one unit from layer to layer, and ×N stands for N rows of one kind.
    Left out: 3 exchanges among the layers (AK ×3). --all shows every primitive."
  `);
});

test('a unit that a host relays keeps one row', () => {
  const { span, send, cross, trace } = recorder();
  for (let unit = 0; unit < 2; unit++) {
    const turn = span('b/tp', cross(send()), { sent: 'N-DATA.request' });
    const down = span('b/net', turn, { received: 'N-DATA.request', sent: 'PH-DATA.request' });
    span('far/line', down, { received: 'PH-DATA.request' });
  }
  expect(formatLadder(trace())).toMatch(/●(─+>){6} +T-DATA.request/);
});

test('--all has one row for every primitive', () => {
  const { send, cross, acknowledge, trace } = recorder();
  acknowledge(cross(send()));
  expect(formatLadder(trace(), { all: true }).match(/●/g)).toHaveLength(9);
});

test('the order in which spans arrive, and a clock that is behind, change nothing', () => {
  const { spans, send, cross } = recorder();
  cross(send());
  const skewed = spans.map((span) => (span.host === 'b' ? { ...span, start: span.start - 1000 } : span)).reverse();
  const ladder = ladderOf(skewed);
  expect(ladder.lanes.map(({ service }) => service).join(' ')).toBe('client/cli a/tp a/net wire/line b/net b/tp');
  expect(ladder.flights).toHaveLength(1);
});

test('a loss and its retransmission are marked, and know each other', () => {
  const { spans, send, cross, emit } = recorder();
  const handling = send();
  cross(handling, { lost: true });
  cross(emit(handling, pdu('tp', 'DT', 1, 6), { retransmission: true }));
  const ladder = ladderOf(spans);
  const again = ladder.arrows.find(({ retransmission }) => retransmission);
  expect(marked(ladder)).toEqual(['a/net lost', 'a/tp sent again']);
  expect(again.original.sender).toBe(handling);
  expect(again.original.repeats).toEqual([again]);
});

test('PDUs nest at their offsets, on the way down and on the way up', () => {
  const { spans, send, cross } = recorder();
  const arrival = cross(send());
  const ladder = ladderOf(spans);
  const up = arrowTo(ladder, arrival).cause;
  for (const nested of [nestingOf(up), nestingOf(up.cause)]) {
    expect(nested.map(({ pdu, offset }) => `${pdu.protocol}@${offset}`)).toEqual(['net@0', 'tp@2', 'app@3']);
    expect(hexOf(nested, 0)).toBe('11 11 22 33 33 33 33 33 33');
  }
});

test('a first segment shows the start of its whole, and a later one shows it apart', () => {
  const { spans, span, send, cross, emit } = recorder();
  const handling = send(4);
  const first = cross(handling);
  const last = cross(emit(handling, pdu('tp', 'DT', 1, 2, '22')));
  const joining = span('b/tp', last, { sent: 'T-DATA.indication' }, { links: [first] });
  const delivery = span('client/sink', joining, { received: 'T-DATA.indication' });
  const ladder = ladderOf(spans);
  expect(marked(ladder)).toEqual(['a/tp segment 1/2', 'a/tp segment 2/2']);
  expect(hexOf(nestingOf(arrowTo(ladder, first)), 0)).toBe('22 33 33 33 33');
  expect(nestingOf(arrowTo(ladder, last)).at(-1)).toMatchObject({ root: 1, part: 2 });
  expect(onwardFrom(arrowTo(ladder, first)).receiver).toBe(delivery);
});

test('data that waited for a primitive without any is still shown inside the PDU that took it', () => {
  const { spans, span, root, cross } = recorder();
  const user = span('client/cli', root, { sent: 'T-DATA.request', 'sent.pdu': pdu('app', 'HELLO', 6, 0, '33') });
  const waiting = span('a/tp', user, { received: 'T-DATA.request' });
  const push = span('client/cli', root, { sent: 'T-PUSH.request' });
  const parts = { received: 'T-PUSH.request', sent: 'N-DATA.request', 'sent.pdu': pdu('tp', 'DT', 1, 6, '22') };
  const arrival = cross(span('a/tp', push, parts, { links: [waiting] }));
  const up = arrowTo(ladderOf(spans), arrival).cause;
  for (const frame of [up, up.cause]) expect(hexOf(nestingOf(frame), 0)).toBe('11 11 22 33 33 33 33 33 33');
});

test('an acknowledgement does not seem to carry what it answers', () => {
  const { spans, send, cross, acknowledge } = recorder();
  const arrival = acknowledge(cross(send()));
  expect(nestingOf(arrowTo(ladderOf(spans), arrival).cause).map(({ pdu }) => pdu.type)).toEqual(['UI', 'AK']);
});

test('ten thousand spans fold into a few rows', () => {
  const { spans, send, cross, acknowledge } = recorder();
  for (let unit = 0; unit < 1000; unit++) acknowledge(cross(send()));
  expect(fold(ladderOf(spans).flights).map(({ count }) => count)).toEqual([1000, 1000]);
});

test('a trace says what it lacks', () => {
  const { spans, span, root, send, cross, trace } = recorder();
  cross(send());
  expect(caveatsOf(trace())).toEqual([]);
  spans.splice(3, 1);
  span('client/cli', root, { 'untraced.units': 3, 'untraced.octets': 9000 });
  expect(caveatsOf(trace()).join(' ')).toMatch(
    /^Sampled: 3 data units \(9.0 kB\).* Incomplete: the sender of 1 primitive/,
  );
});

test('control characters, broken records and rings of parents do no harm', () => {
  const { span, trace } = recorder();
  const sender = span('a\x1b[2J/tp', null, { sent: 'X\x07.request', 'sent.pdu': '{"fields":7}' });
  span('a\x1b[2J/net', sender, { received: 'X\x07.request', dropped: '\x1b]0;title' });
  const ring = span('a/tp', null, { received: 'Y.request', sent: 'Y.request' });
  ring.parentSpanId = ring.spanId;
  expect(formatLadder(trace())).toContain('X\\x07.request');
  expect(formatLadder(trace()).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('lanes stand in the order of the stack, though a layer is first passed over', () => {
  const { span, root, spans } = recorder();
  const pass = (sender, service, received, sent) => span(service, sender, { received, ...(sent && { sent }) });
  const user = span('client/cli', root, { sent: 'BIND.request' });
  const top = pass(user, 'a/top', 'BIND.request', 'PACKET.request');
  const wire = pass(pass(top, 'a/bottom', 'PACKET.request', 'PH.request'), 'wire/line', 'PH.request', 'PH.indication');
  const far = pass(wire, 'b/bottom', 'PH.indication', 'PACKET.indication');
  const farTop = pass(far, 'b/top', 'PACKET.indication', 'OPEN.request');
  pass(pass(farTop, 'b/middle', 'OPEN.request', 'PACKET.request'), 'b/bottom', 'PACKET.request');
  const later = span('a/top', top, { sent: 'OPEN.request' });
  pass(pass(later, 'a/middle', 'OPEN.request', 'PACKET.request'), 'a/bottom', 'PACKET.request');
  expect(ladderOf(spans).lanes.map(({ service }) => service)).toEqual([
    'client/cli',
    'a/top',
    'a/middle',
    'a/bottom',
    'wire/line',
    'b/bottom',
    'b/middle',
    'b/top',
  ]);
});
