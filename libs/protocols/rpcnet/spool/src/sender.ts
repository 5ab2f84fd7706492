import type { Channel } from '@septet/core';
import type { Bound, Outcome } from '@septet/primitives/rnam';
import type { Trouble } from '@septet/primitives/spool';
import {
  closeUnit,
  explainOutcome,
  hear,
  issueBind,
  issueSend,
  LONGEST_BREAK,
  nearest,
} from '@septet/rpcnet/codecs/piu';
import { openUnit, unlessMalformed } from '@septet/rpcnet/codecs/piu';
import { NOBODY, SEQUENCE_MODULUS, spoolFileOf } from './spool.ts';
import type { Context, Job, Removal, Result, Sender, SpoolFile, SpoolTypes, Transmission } from './spool.ts';
import { bodiesOf, encodeBlock, SHORTEST_BLOCK } from './wire/block.ts';
import { decodeAgreement, decodeReport, encodeProposal, MOST_IDS, SPOOL } from './wire/message.ts';
import type { Agreement, Report } from './wire/message.ts';

/** A receiver that is busy or not active is tried again; any other answer is final (5.4.2.1). */
const PASSING: readonly Outcome[] = [
  'noPort',
  'applicationUnavailable',
  'unreachable',
  'shutdown',
  'noLogicalUnit',
  'storageShortage',
];

const timerOf = ({ key }: Sender): string => `sender ${key}`;

export function enqueue({ spool, out }: Context, file: SpoolFile, channel: Channel): Sender {
  const { id, destination, kind, formats, tag, content } = file;
  const key = [destination, kind, ...formats].join('/');
  const proposal = { kind, length: out.config.blockLength, formats };
  const sender: Sender = spool.senders.get(key) ?? { key, destination, proposal, jobs: [] };
  spool.senders.set(key, sender);
  sender.jobs.push({ id, channel, tag, content, cause: out.cause });
  return sender;
}

export function connect({ out }: Context, sender: Sender): void {
  const cause = sender.jobs[0]?.cause;
  if (sender.unit) return;
  out.stopTimer(timerOf(sender));
  sender.unit = openUnit({ application: SPOOL, breakLength: LONGEST_BREAK }, out, cause);
  sender.announced = sender.jobs.slice(0, MOST_IDS).map(({ id }) => id);
  const userData = encodeProposal({ ...sender.proposal, ids: sender.announced });
  issueBind(sender.unit, { destination: sender.destination, application: SPOOL, userData }, out, cause);
}

function hangUp({ spool, out }: Context, sender: Sender): void {
  if (sender.unit) closeUnit(sender.unit, out);
  sender.unit = sender.transmission = sender.resumption = undefined;
  out.stopTimer(timerOf(sender));
  if (sender.jobs.length === 0) spool.senders.delete(sender.key);
}

function reconnect(context: Context, sender: Sender): void {
  hangUp(context, sender);
  if (sender.jobs.length > 0) connect(context, sender);
}

export function forget({ out }: Context, removal: Removal): void {
  out.perform({ remove: removal });
}

function withdraw(context: Context, sender: Sender, job: Job, trouble: Trouble): void {
  sender.jobs.splice(sender.jobs.indexOf(job), 1);
  forget(context, { id: job.id, channel: job.channel, trouble: { ...trouble, inDoubt: job.inDoubt } });
}

/** The operator cancels a file. */
export function abandon(context: Context, sender: Sender, job: Job): void {
  const isNext = job === sender.jobs[0];
  withdraw(context, sender, job, { explanation: 'the operator cancelled it' });
  if (isNext && !sender.resumption) reconnect(context, sender);
}

/** A file leaves the queue undelivered only if its user is there to be told. Otherwise it is held. */
function refuse(context: Context, sender: Sender, job: Job, trouble: Trouble): void {
  const { queue, out } = context;
  const fate = job.channel === NOBODY ? 'held' : 'given up';
  out.warn(`A spool file for ${sender.destination} is ${fate}: ${trouble.explanation}.`);
  if (fate === 'given up') return withdraw(context, sender, job, trouble);
  sender.jobs.splice(sender.jobs.indexOf(job), 1);
  queue.held.push({ file: spoolFileOf(sender, job), reason: trouble.explanation ?? '' });
}

/** Gives up this many files, and goes on with the others. */
function giveUp(context: Context, sender: Sender, count: number, trouble: Trouble): void {
  for (const job of sender.jobs.slice(0, count)) refuse(context, sender, job, trouble);
  reconnect(context, sender);
}

function fail(context: Context, sender: Sender, outcome: Outcome): void {
  const { out } = context;
  const trouble = { outcome, explanation: explainOutcome(outcome) };
  // Between two files, nothing is lost: the next one finds that it is not announced, and takes a new channel.
  if (sender.resumption) return void (sender.announced = []);
  if (outcome === 'notInSession' && sender.transmission) {
    return giveUp(context, sender, 1, {
      outcome,
      explanation: 'the receiver closed the connection; its log has the cause',
    });
  }
  if (!PASSING.includes(outcome)) return giveUp(context, sender, Infinity, trouble);
  for (const job of sender.jobs.filter(({ channel }) => channel !== NOBODY)) {
    if (job.deadline === undefined) out.send(job.channel, { name: 'RETRY.indication', ...trouble });
    job.deadline ??= out.now + out.config.retryTimeout;
    if (out.now >= job.deadline) refuse(context, sender, job, trouble);
  }
  hangUp(context, sender);
  if (sender.jobs.length > 0) out.startTimer(timerOf(sender), out.config.retryInterval);
}

function sendBlock(
  { out }: Context,
  { unit, jobs: [job] }: Sender,
  { first, bodies }: Transmission,
  sequence: number,
): void {
  const body = bodies[sequence - first];
  if (!unit || !job || !body) return;
  const userData = encodeBlock({
    sequence,
    tag: sequence === first ? job.tag : undefined,
    body,
    last: sequence === first + bodies.length - 1,
  });
  issueSend(unit, { userData, response: 'none' }, out, out.originate(userData.length, job.channel));
}

/** The table has 2N entries, and is released a half at a time. The timeout outlasts the receiver's first. */
function fillTable(context: Context, sender: Sender, transmission: Transmission): void {
  const { agreement, first, bodies, edge } = transmission;
  const released = edge - 1 - ((edge - 1) % agreement.interval);
  const end = Math.min(released + 2 * agreement.interval + 1, first + bodies.length);
  while (transmission.next < end) sendBlock(context, sender, transmission, transmission.next++);
  if (sender.jobs[0] && end === first + bodies.length) sender.jobs[0].inDoubt = true;
  context.out.startTimer(timerOf(sender), 1.5 * context.out.config.timeout);
}

/** A file that the bind message did not announce needs a new channel. */
function beginFile(context: Context, sender: Sender, agreement: Agreement, first: number): void {
  const [job] = sender.jobs;
  if (!job || (sender.announced && sender.announced.shift() !== job.id)) return reconnect(context, sender);
  const bodies = bodiesOf(job.content, agreement.format, agreement.length);
  sender.transmission = { agreement, first, bodies, next: first, edge: first, holes: [] };
  fillTable(context, sender, sender.transmission);
}

function takeReport(context: Context, sender: Sender, transmission: Transmission, report: Report): void {
  const { out } = context;
  const { agreement, first, bodies, next } = transmission;
  const [highest = 0, ...missing] = [report.highest, ...report.missing].map((each) =>
    nearest(each, next, SEQUENCE_MODULUS),
  );
  if (highest >= next || highest < transmission.edge - 1) return out.drop('old report');
  const tail = missing.some((each) => each > highest)
    ? Array.from({ length: next - highest - 1 }, (_, at) => highest + 1 + at)
    : [];
  transmission.holes = [...missing.filter((each) => each >= transmission.edge && each < highest), ...tail];
  transmission.edge = Math.min(highest + 1, ...transmission.holes);
  for (const sequence of transmission.holes) sendBlock(context, sender, transmission, sequence);
  out.count('blocks_resent', transmission.holes.length);
  if (transmission.edge < first + bodies.length) return fillTable(context, sender, transmission);

  out.stopTimer(timerOf(sender));
  sender.transmission = undefined;
  sender.resumption = { agreement, first: transmission.edge };
  for (const job of sender.jobs) job.deadline = undefined;
  for (const { id, channel } of sender.jobs.splice(0, 1)) {
    out.send(channel, { name: 'SUBMIT.confirm', format: agreement.format, blocks: bodies.length });
    forget(context, { id, channel, sender: sender.key });
  }
}

/** The next file waits for this, so that a crash never leaves more than one delivered file of a sender on the disk. */
export function takeRemoved(context: Context, { removed, problem }: Result<'removed'>): void {
  const { spool, out } = context;
  if (problem) out.warn(`The spool file ${removed.id} stays on disk, and a restart will send it: ${problem}.`);
  if (removed.trouble) out.send(removed.channel, { name: 'ABORT.indication', ...removed.trouble });
  out.close(removed.channel);
  const sender = spool.senders.get(removed.sender ?? '');
  if (!sender?.resumption) return;
  const { agreement, first } = sender.resumption;
  sender.resumption = undefined;
  beginFile(context, sender, agreement, first);
}

function takeAnswer(context: Context, sender: Sender, { outcome, userData, maxLength }: Bound): void {
  if (outcome === 'bindRefused') {
    return giveUp(context, sender, Infinity, {
      outcome,
      explanation: `the receiver takes no format that fits the file: ${explainOutcome(outcome)}`,
    });
  }
  if (outcome !== 'normal') return fail(context, sender, outcome);
  const agreement = unlessMalformed(decodeAgreement, userData);
  const fits = agreement && agreement.length >= SHORTEST_BLOCK && agreement.length <= maxLength;
  if (fits && sender.proposal.formats.includes(agreement.format)) beginFile(context, sender, agreement, 1);
  else giveUp(context, sender, Infinity, { explanation: "the receiver's answer is not one that was offered" });
}

export function senderHears(context: Context, sender: Sender, primitive: SpoolTypes['fromBelow']): void {
  const event = sender.unit && hear(sender.unit, primitive, context.out);
  if (event?.name === 'ended') return fail(context, sender, event.outcome);
  if (event?.name === 'BIND.confirm') return takeAnswer(context, sender, event);
  const report = event?.name === 'BREAK.indication' ? unlessMalformed(decodeReport, event.userData) : undefined;
  if (report && sender.transmission) takeReport(context, sender, sender.transmission, report);
}

/** Holes are sent once more; with none, or after that, the connection is closed and the file begins again. */
export function senderTimeout(context: Context, sender: Sender): void {
  const { transmission } = sender;
  if (!transmission) return connect(context, sender);
  if (transmission.holes.length === 0) return fail(context, sender, 'unreachable');
  for (const sequence of transmission.holes.splice(0)) sendBlock(context, sender, transmission, sequence);
  fillTable(context, sender, transmission);
}
