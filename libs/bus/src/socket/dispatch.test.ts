// The NATS client's own parser is the judge.
import { seededRandom } from '@septet/core';
import { mutate } from '@septet/sim';
import { Kind, Parser } from 'nats/lib/nats-base-client/internal_mod.js';
import { expect, test } from 'vitest';
import { dispatch } from './dispatch.ts';

const text = (octets) => octets && Buffer.from(octets).toString('latin1');

/** What a client would learn from the reads, if `take` gave them to it. */
function eventsOf(reads, take) {
  const events = [];
  const processMsg = ({ subject, reply, sid, hdr, size }, data) =>
    events.push({ subject: text(subject), reply: text(reply), sid, hdr, size, data: text(data) });
  const push = ({ kind, msg, data }) => (kind === Kind.MSG ? processMsg(msg, data) : events.push([kind, text(data)]));
  const client = { processMsg, parser: new Parser({ push }) };
  try {
    for (const read of reads) take(new Uint8Array(read), client);
  } catch {
    events.push('refused');
  }
  return events;
}

const byParser = (read, { parser }) => parser.parse(read);

const PLAIN = ['MSG a.12 7 18\r\nMSG x 1 99\r\nPING\r\n\r\n', 'MSG é 4000 0\r\n\r\n'].map((each) => Buffer.from(each));
const OTHERS = [
  'MSG a 1 _INBOX.5 2\r\nhi\r\n',
  'MSG a 1 77 2\r\nhi\r\n',
  'MSG  a 1  2\r\nhi\r\n',
  'MSG\ta\t1\t2\r\nhi\r\n',
  'HMSG a 1 12 16\r\nNATS/1.0\r\n\r\nbody\r\n',
  'PING\r\n',
  "-ERR 'Stale Connection'\r\n",
].map((each) => Buffer.from(each));

test('plain messages reach the client without its parser', () => {
  const withoutParser = (read, { processMsg }) => dispatch(read, { processMsg, parser: { state: 0 } });
  expect(eventsOf([Buffer.concat(PLAIN)], withoutParser)).toEqual([
    { subject: 'a.12', sid: 7, hdr: -1, size: 18, data: 'MSG x 1 99\r\nPING\r\n' },
    { subject: text(Buffer.from('é')), sid: 4000, hdr: -1, size: 0, data: '' },
  ]);
});

test('any mixture of operations arrives as the parser would have it, and in order', () => {
  const random = seededRandom(1);
  const all = [...PLAIN, ...PLAIN, ...OTHERS];
  for (let round = 0; round < 300; round++) {
    const operations = Array.from({ length: 6 }, () => all[Math.floor(random() * all.length)]);
    const reads = [Buffer.concat(operations.slice(0, 4)), Buffer.concat(operations.slice(4))];
    const events = eventsOf(reads, dispatch);
    expect(events).toHaveLength(6);
    expect(events).toEqual(eventsOf(reads, byParser));
  }
});

test('what is malformed or unfinished is left to the parser, with all that follows it', () => {
  const random = seededRandom(2);
  for (let round = 0; round < 3000; round++) {
    const reads = [mutate(PLAIN, random), PLAIN[0]];
    expect(eventsOf(reads, dispatch), text(reads[0])).toEqual(eventsOf(reads, byParser));
  }
});
