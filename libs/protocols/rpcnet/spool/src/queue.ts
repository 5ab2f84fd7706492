import { fitsEbcdic } from '@septet/codecs/ebcdic';
import { CommandError, toHex, type Channel } from '@septet/core';
import type { Submit } from '@septet/primitives/spool';
import { NAME_LENGTH } from '@septet/rpcnet/codecs/piu';
import { abandon, connect, enqueue, forget } from './sender.ts';
import { NOBODY, spoolFileOf, type Context, type Job, type Queue, type Result, type SpoolFile } from './spool.ts';
import { LONGEST_RECORD, recordsOf } from './wire/block.ts';
import { ID_LENGTH } from './wire/message.ts';

/** The queue on disk. A file is sent only once it is there, and stays there until the receiver has reported it whole. */

export interface QueueReport {
  readonly id: string;
  readonly destination: string;
  readonly kind: SpoolFile['kind'];
  readonly name: string;
  readonly octets: number;
  /** Why it waits for the operator, if it does. */
  readonly held: string | null;
}

function newId({ out }: Pick<Context, 'out'>): string {
  return toHex(Uint8Array.from({ length: ID_LENGTH }, () => out.random() * 256));
}

/**
 * Reads the disk, and then writes to it whatever a replica that kept its queue in memory has handed over. In the other
 * order, a file that was delivered meanwhile would be read back, and sent again.
 */
export function openQueue({ spool, out }: Omit<Context, 'queue'>, loading = false): Queue {
  const unsaved = [...spool.senders.values()].flatMap((sender) =>
    sender.jobs.map((job) => spoolFileOf(sender, Object.assign(job, { id: newId({ out }) }))),
  );
  out.perform({ load: { received: [...spool.stored] } });
  for (const file of unsaved) out.perform({ save: file });
  return { loading, saving: new Map(), held: [] };
}

function objectionTo(context: Context, request: Submit): string | undefined {
  const { destination, fileName, fileType, device, content } = request;
  const { config } = context.out;
  const waiting = listQueue(context).length + context.queue.saving.size;
  if (!/^[\w-]{1,63}$/.test(destination)) return 'the destination is not a host name';
  if ([fileName, fileType, device].some((field) => field.length > NAME_LENGTH || !fitsEbcdic(field))) {
    return `a name, a type and a device have at most ${NAME_LENGTH} characters of Latin-1`;
  }
  if (content.length > config.maxFileSize) return `a spool file has at most ${config.maxFileSize} octets`;
  return waiting >= config.maxFiles ? `${waiting} files are waiting already` : undefined;
}

/** Returns the reason, if the file is refused. */
export function submit(context: Context, channel: Channel, request: Submit): string | undefined {
  const { queue, out } = context;
  const { kind, fileName: name, fileType: type, device, content, acknowledge = false } = request;
  const objection = objectionTo(context, request);
  if (objection) return objection;
  const formats = out.config.formats.filter((format) => format === 'native' || (!request.native && recordsOf(content)));
  if (formats.length === 0)
    return `this host sends only the NET format: lines of at most ${LONGEST_RECORD} characters of Latin-1`;
  const date = new Date(out.date).toISOString().slice(2, 10).replaceAll('-', '/');
  const tag = kind === 'input' ? undefined : { name, type, date, device };
  const file = { id: newId(context), destination: request.destination.toLowerCase(), kind, formats, tag, content };
  queue.saving.set(file.id, { file, channel, acknowledge });
  out.perform({ save: file });
  return undefined;
}

/** A new file for a host is also a reason to try that host again. */
export function takeSaved(context: Context, { saved: id, problem }: Result<'saved'>): void {
  const { queue, out } = context;
  const submission = queue.saving.get(id);
  if (problem) out.warn(`A spool file could not be written to the queue: ${problem}.`);
  if (!submission) return;
  const { file, channel, acknowledge } = submission;
  queue.saving.delete(id);
  if (problem) {
    out.send(channel, { name: 'ABORT.indication', explanation: `it could not be written to the queue: ${problem}` });
    return out.close(channel);
  }
  if (acknowledge) out.send(channel, { name: 'QUEUED.indication', id });
  connect(context, enqueue(context, file, channel));
}

export function takeLoaded(context: Context, { loaded: { files, received, problems } }: Result<'loaded'>): void {
  const { spool, queue, out } = context;
  for (const problem of problems) out.warn(`Part of the spool's data is left where it is, unread: ${problem}.`);
  queue.loading = false;
  spool.stored.splice(0, Infinity, ...received);
  sendAll(context, files);
}

function sendAll(context: Context, files: readonly SpoolFile[]): void {
  for (const file of files) enqueue(context, file, NOBODY);
  for (const sender of context.spool.senders.values()) connect(context, sender);
}

export function retry(context: Context): void {
  sendAll(
    context,
    context.queue.held.splice(0).map(({ file }) => file),
  );
}

/** The user has gone. Its file stays. */
export function leave({ spool, queue }: Context, channel: Channel): void {
  const jobs = [...spool.senders.values()].flatMap((sender): Job[] => sender.jobs);
  for (const each of [...jobs, ...queue.saving.values()]) if (each.channel === channel) each.channel = NOBODY;
}

export function cancel(context: Context, id: string): void {
  const { spool, queue } = context;
  const held = queue.held.findIndex(({ file }) => file.id === id);
  if (held >= 0) {
    queue.held.splice(held, 1);
    return forget(context, { id, channel: NOBODY });
  }
  for (const sender of spool.senders.values()) {
    const job = sender.jobs.find((each) => each.id === id);
    if (job) return abandon(context, sender, job);
  }
  throw new CommandError('No file in the queue has that id. The command "queue" lists them.');
}

export function listQueue({ spool, queue }: Context): QueueReport[] {
  const waiting = [...spool.senders.values()].flatMap((sender) =>
    sender.jobs.map((job) => ({ file: spoolFileOf(sender, job), reason: null })),
  );
  return [...waiting, ...queue.held].map(({ file: { id, destination, kind, tag, content }, reason }) => ({
    id,
    destination,
    kind,
    name: tag?.name ?? '',
    octets: content.length,
    held: reason,
  }));
}
