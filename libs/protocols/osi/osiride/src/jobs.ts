import type { Channel } from '@septet/core';
import { createEntity, createStore, isFinished } from '@septet/osi/file';
import type { Context, FtfResult, TransferStatus } from '@septet/primitives/osiride';
import type { Facility, Job, Out, Outcome } from './facility.ts';
import { hasConvention } from './options.ts';
import { Primary, type JobEvent } from './primary.ts';
import { PROCEDURES } from './procedures.ts';
import { PROFILE } from './profile.ts';
import { CODE, meaningOf } from './return-codes.ts';

type Given = 'procedure' | 'transferIdentifier' | 'host' | 'files' | 'effect' | 'password' | 'authentication';
export type JobRequest = Pick<Job, Given | 'isRestart' | 'records' | 'origin'>;

export function createJob(facility: Facility, request: JobRequest): Job {
  const job: Job = {
    ...request,
    name: `job${++facility.jobsStarted}`,
    phase: 'queued',
    steps: [...PROCEDURES[request.procedure]],
    restarting: { source: request.isRestart, sink: request.isRestart },
    entity: createEntity('primary'),
    store: { ...createStore(), caller: { address: 'local' }, protocol: PROFILE, hasConvention: true },
    repeated: 0,
    unstored: 0,
    isEnding: false,
    waiters: [],
  };
  facility.jobs.set(job.name, job);
  return job;
}

export function jobFor({ jobs }: Facility, transferIdentifier: number): Job | undefined {
  return [...jobs.values()].find((job) => job.transferIdentifier === transferIdentifier);
}

export function isTransfer({ procedure }: Job): boolean {
  return procedure === 'send' || procedure === 'receive';
}

/** The memory context while a transfer's process is active, and the disk context otherwise (2.2.2.5). */
export function contextOf(facility: Facility, transferIdentifier: number | undefined): Context | undefined {
  const context = facility.contexts.get(transferIdentifier ?? 0);
  const job = context && jobFor(facility, context.transferIdentifier);
  if (!context || !job || !isTransfer(job)) return context;
  const hasBegun = job.phase !== 'accepting' && job.phase !== 'queued';
  const records = Number.isFinite(job.records) ? job.records : context.records;
  return { ...context, status: hasBegun ? 'running' : 'notActive', diagnostic: CODE.running, active: true, records };
}

export function resultOf(code: number, cause?: string, context?: Context): FtfResult {
  return { returnCode: code, explanation: meaningOf(code, cause), contexts: context ? [context] : [] };
}

/** Gives a user its last answer. */
export function answer(channel: Channel, kind: 'confirm' | 'indication', result: FtfResult, out: Out): void {
  out.send(channel, { name: kind === 'confirm' ? 'FTF-COMMAND.confirm' : 'FTF-COMPLETION.indication', ...result });
  out.close(channel);
}

export function advanceJob(facility: Facility, job: Job, event: JobEvent, out: Out): void {
  const { phase } = job;
  new Primary(job, out).handle(event);
  if (job.phase === 'recording' && phase !== 'recording') record(facility, job, out);
  if (job.phase === 'finishing' && isFinished(job.store)) conclude(facility, job, out);
}

/** The context table has been written for this job. */
export function contextStored(facility: Facility, job: Job, fault: string | undefined, out: Out): void {
  job.unstored--;
  if (fault) out.warn(`The context table cannot be written: ${fault}.`);
  if (job.phase === 'accepting') return accept(facility, job, fault, out);
  if (job.phase === 'recording') return advanceJob(facility, job, { name: 'proceed' }, out);
  if (job.phase === 'storing' && job.unstored === 0) retire(facility, job, out);
}

/** Starts the jobs that have waited longest, as far as ISIDE's limit allows. */
export function schedule(facility: Facility, out: Out): void {
  const jobs = [...facility.jobs.values()];
  let free = out.config.maxin - jobs.filter(({ phase }) => phase === 'running' || phase === 'recording').length;
  for (const job of jobs) {
    if (job.phase !== 'queued' || free-- <= 0) continue;
    job.offersConvention = hasConvention(out.config);
    advanceJob(facility, job, { name: 'proceed' }, out);
  }
}

export function saveContext(facility: Facility, job: Job, context: Context, out: Out, nextIdentifier?: number): void {
  facility.contexts.set(context.transferIdentifier, context);
  job.unstored++;
  out.perform({ kind: 'save', owner: job.name, context, nextIdentifier });
}

/** Code 1 promises that the context is on disk. The first waiter is the user who gave the command. */
function accept(facility: Facility, job: Job, fault: string | undefined, out: Out): void {
  const [first] = job.waiters;
  job.phase = 'queued';
  if (!first) return;
  if (fault) {
    job.waiters[0] = { ...first, answer: 'confirm' };
    job.outcome = { code: CODE.interfaceError, cause: fault, restartable: job.isRestart };
    return conclude(facility, job, out);
  }
  const result = resultOf(CODE.accepted, undefined, contextOf(facility, job.transferIdentifier));
  out.send(first.channel, { name: 'FTF-COMMAND.confirm', ...result });
  if (first.answer === 'indication') return;
  job.waiters.shift();
  out.close(first.channel);
}

function record(facility: Facility, job: Job, out: Out): void {
  const context = facility.contexts.get(job.transferIdentifier ?? 0);
  if (!context || !job.outcome) return;
  const { code: diagnostic, reason, cause } = job.outcome;
  const records = Number.isFinite(job.records) ? job.records : context.records;
  const ended = new Date(out.date).toISOString();
  saveContext(
    facility,
    job,
    { ...context, status: statusAfter(job.outcome), ended, records, diagnostic, reason, cause },
    out,
  );
}

function statusAfter({ code, restartable }: Outcome): TransferStatus {
  if (code === CODE.terminated) return 'successfullyTerminated';
  return restartable ? 'restartable' : 'notRestartable';
}

export function conclude(facility: Facility, job: Job, out: Out): void {
  const { transferIdentifier = 0 } = job;
  job.phase = 'storing';
  if (isTransfer(job)) {
    record(facility, job, out);
  } else if (job.outcome?.code === CODE.cancelled) {
    facility.contexts.delete(transferIdentifier);
    job.unstored++;
    out.perform({ kind: 'erase', owner: job.name, transferIdentifier });
  } else {
    retire(facility, job, out);
  }
}

function retire(facility: Facility, job: Job, out: Out): void {
  facility.jobs.delete(job.name);
  const { code = CODE.interfaceError, cause } = job.outcome ?? {};
  const result = resultOf(code, cause, contextOf(facility, job.transferIdentifier));
  for (const waiter of job.waiters) answer(waiter.channel, waiter.answer, result, out);
}
