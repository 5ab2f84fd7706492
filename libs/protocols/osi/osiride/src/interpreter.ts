import type { Cause, Channel } from '@septet/core';
import { LONGEST_FILE_NAME, LONGEST_IDENTIFICATION, LONGEST_PASSWORD, narrow } from '@septet/osi/file';
import type { Context, DestinationEffect, FtfCommand } from '@septet/primitives/osiride';
import type { Facility, Job, Out, Procedure } from './facility.ts';
import {
  advanceJob,
  answer,
  conclude,
  contextOf,
  createJob,
  isTransfer,
  jobFor,
  resultOf,
  saveContext,
} from './jobs.ts';
import { CODE, CommandRefusal } from './return-codes.ts';

interface Request extends FtfCommand {
  readonly channel: Channel;
  readonly origin: Cause;
}

const LONGEST_HOST = 16;
const LONGEST_USER = 256;
const MOST_CONTEXTS = 10_000;
const EFFECTS: readonly DestinationEffect[] = ['make', 'replace', 'append'];

const COMMANDS = new Map<string, (facility: Facility, request: Request, out: Out) => void>([
  ['SEND', (facility, request, out) => begin('send', facility, request, out)],
  ['RECEIVE', (facility, request, out) => begin('receive', facility, request, out)],
  ['RESTART', restart],
  ['CANCEL', cancel],
  ['DELETE', remove],
  ['STOP', stop],
  ['STATUS', status],
  ['LIST', list],
]);

/** The Primary's main program (2.2.1). */
export function interpret(facility: Facility, request: Request, out: Out): void {
  try {
    const procedure = COMMANDS.get(required(request.command, 'the command').trim().toUpperCase());
    if (!procedure) throw new CommandRefusal('syntaxError', `the commands are ${[...COMMANDS.keys()].join(', ')}`);
    if (facility.fault) throw new CommandRefusal('interfaceError', facility.fault);
    procedure(facility, request, out);
  } catch (error) {
    if (!(error instanceof CommandRefusal)) throw error;
    answer(request.channel, 'confirm', resultOf(CODE[error.code], error.message), out);
  }
}

function begin(service: 'send' | 'receive', facility: Facility, request: Request, out: Out): void {
  const localFile = limited(required(request.localFile, 'the local file'), LONGEST_FILE_NAME, 'the local file');
  const { host, remoteFile } = remoteOf(request);
  const effect = EFFECTS.find((each) => each === (request.effect?.trim().toLowerCase() || 'make'));
  if (!effect) throw new CommandRefusal('invalidEffect', 'it is MAKE, REPLACE or APPEND');
  const user = limited(request.user ?? '', LONGEST_USER, 'the user');
  const credentials = credentialsOf(request);
  if (facility.contexts.size >= MOST_CONTEXTS)
    throw new CommandRefusal('localUser', 'the context table is full; CANCEL some');
  const context: Context = {
    ...{ transferIdentifier: facility.nextIdentifier++, status: 'running', user, host, service, effect },
    ...{ localFile, remoteFile, started: new Date(out.date).toISOString(), records: 0, diagnostic: CODE.accepted },
    ...{ active: false, needsPassword: credentials.password !== undefined },
  };
  const job = startJob(facility, service, context, request);
  job.phase = 'accepting';
  saveContext(facility, job, context, out, facility.nextIdentifier);
}

function restart(facility: Facility, request: Request, out: Out): void {
  const context = idleContext(facility, request);
  if (context.status !== 'restartable') throw new CommandRefusal('localUser', 'that transfer is not restartable');
  const job = startJob(facility, context.service, context, request, true);
  job.phase = 'accepting';
  // The count is stored only when a transfer ends, so the Receiver alone is sure to know how far it came.
  if (context.diagnostic !== CODE.connectionLost || context.service === 'receive') job.records = Infinity;
  const { reason: _reason, cause: _cause, ended: _ended, ...rest } = context;
  saveContext(facility, job, { ...rest, status: 'running', diagnostic: CODE.accepted }, out);
}

/** 2.2.2.6. Only an interrupted transfer has left anything but its context. */
function cancel(facility: Facility, request: Request, out: Out): void {
  const context = idleContext(facility, request);
  const remotely = context.effect === 'make' ? 'cancelMake' : 'cancelOverwrite';
  const job = startJob(facility, context.service === 'send' ? remotely : 'cancelReceive', context, request);
  if (context.status === 'restartable') return;
  job.outcome = { code: CODE.cancelled };
  conclude(facility, job, out);
}

function remove(facility: Facility, request: Request): void {
  const { host, remoteFile } = remoteOf(request);
  const files = { local: '', remote: remoteFile };
  const details = { ...credentialsOf(request), origin: request.origin, isRestart: false, records: 0 };
  const job = createJob(facility, { procedure: 'delete', host, files, effect: 'make', ...details });
  job.waiters.push({ channel: request.channel, answer: 'confirm' });
}

function stop(facility: Facility, request: Request, out: Out): void {
  const job = jobFor(facility, identifierOf(request));
  const isStoppable = job && isTransfer(job) && !job.isEnding && (job.phase === 'queued' || job.phase === 'running');
  if (!isStoppable) throw new CommandRefusal('tooLate');
  ownContext(facility, request);
  job.waiters.push({ channel: request.channel, answer: 'confirm' });
  advanceJob(facility, job, { name: 'stop' }, out);
}

function status(facility: Facility, request: Request, out: Out): void {
  const context = knownContext(facility, request);
  const result = resultOf(context.diagnostic, context.cause, context);
  const job = context.active && request.wait && jobFor(facility, context.transferIdentifier);
  if (!job) return answer(request.channel, 'confirm', result, out);
  out.send(request.channel, { name: 'FTF-COMMAND.confirm', ...result });
  job.waiters.push({ channel: request.channel, answer: 'indication' });
}

function list(facility: Facility, { channel }: Request, out: Out): void {
  const contexts = [...facility.contexts.keys()]
    .sort((one, other) => one - other)
    .flatMap((each) => contextOf(facility, each) ?? []);
  answer(channel, 'confirm', { returnCode: 0, explanation: '', contexts }, out);
}

function startJob(
  facility: Facility,
  procedure: Procedure,
  context: Context,
  request: Request,
  isRestart = false,
): Job {
  const { transferIdentifier, host, effect, records, localFile: local, remoteFile: remote } = context;
  const credentials = credentialsOf(request);
  if (context.needsPassword && context.status === 'restartable' && procedure !== 'cancelReceive') {
    required(credentials.password, "the remote file's password");
  }
  const given = { procedure, transferIdentifier, host, effect, records, files: { local, remote } };
  const job = createJob(facility, { ...given, ...credentials, isRestart, origin: request.origin });
  job.waiters.push({ channel: request.channel, answer: request.wait && isTransfer(job) ? 'indication' : 'confirm' });
  return job;
}

function knownContext(facility: Facility, request: Request): Context {
  const context = contextOf(facility, identifierOf(request));
  if (!context) throw new CommandRefusal('noContext');
  return context;
}

function ownContext(facility: Facility, request: Request): Context {
  const context = knownContext(facility, request);
  if (context.user !== (request.user ?? '')) throw new CommandRefusal('localUser', 'another user began that transfer');
  return context;
}

function idleContext(facility: Facility, request: Request): Context {
  const context = ownContext(facility, request);
  if (jobFor(facility, context.transferIdentifier)) throw new CommandRefusal('localUser', 'that transfer is active');
  return context;
}

function identifierOf({ transferIdentifier }: Request): number {
  const digits = required(transferIdentifier, 'the transfer identifier').trim();
  if (!/^\d{1,10}$/.test(digits)) throw new CommandRefusal('syntaxError', 'a transfer identifier is a number');
  return Number(digits);
}

function remoteOf(request: Request): { host: string; remoteFile: string } {
  const host = limited(required(request.host, 'the host'), LONGEST_HOST, 'the host').toLowerCase();
  const remoteFile = required(request.remoteFile, 'the remote file');
  limited(narrow(remoteFile), LONGEST_FILE_NAME, 'the remote file');
  return { host, remoteFile };
}

function credentialsOf({ password, authentication }: Request): Pick<Job, 'password' | 'authentication'> {
  const part = (text: string | undefined): string | undefined =>
    text && limited(narrow(text), LONGEST_IDENTIFICATION, 'each part of the authentication');
  limited(narrow(password ?? ''), LONGEST_PASSWORD, 'the password');
  return {
    password: password || undefined,
    authentication: authentication && { user: part(authentication.user), password: part(authentication.password) },
  };
}

function required(value: string | undefined, what: string): string {
  if (!value) throw new CommandRefusal('missingParameter', what);
  return value;
}

function limited(value: string, longest: number, what: string): string {
  if (value.length > longest) throw new CommandRefusal('syntaxError', `${what} may have ${longest} characters at most`);
  return value;
}
