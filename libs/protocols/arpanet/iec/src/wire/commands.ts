import { DecodeError } from '@septet/core';
import {
  ascii,
  asciz,
  HALF_MINUS_ONE,
  halvesOf,
  MINUS_ONE,
  readAsciz,
  readSixbit,
  sixbit,
  xwd,
  type Word,
} from './words.ts';

export type Request =
  | { readonly name: 'USINF'; readonly user: string }
  | { readonly name: 'LINK'; readonly terminal: number }
  | { readonly name: 'SSTAT' | 'BREAK' | 'TERMINATE' };

/** USINF's reply has neither the subsystem nor the user. */
export interface JobStatus {
  readonly job: number;
  /** Absent if the job is detached. */
  readonly terminal?: number;
  readonly subsystem?: string;
  readonly user?: string;
}

/** The negative acknowledgement of SSTAT and LINK, and of a command that the server does not know. */
export const REFUSAL: Word = 0;
/** RFC 441 leaves the error numbers open. */
export const NO_SUCH_USER: Word = xwd(0, 1);
export const NO_LINK: Word = xwd(0, 2);

const NAMES = new Map((['USINF', 'SSTAT', 'LINK', 'BREAK'] as const).map((name) => [ascii(name)[0], name]));

export function encodeRequest(request: Request): Word[] {
  if (request.name === 'TERMINATE') return [0];
  if (request.name === 'USINF') return [...ascii('USINF'), ...asciz(request.user)];
  return request.name === 'LINK' ? [...ascii('LINK'), request.terminal] : ascii(request.name);
}

/** Removes the first command from the words, if all of it has arrived. */
export function takeRequest(words: Word[]): Request | { readonly name: 'unknown' } | undefined {
  const [first, second] = words;
  if (first === undefined) return undefined;
  const name = first === 0 ? 'TERMINATE' : (NAMES.get(first) ?? 'unknown');
  if (name === 'USINF') {
    const user = readAsciz(words, 1);
    if (user) words.splice(0, user.end);
    return user && { name, user: user.text };
  }
  if (name === 'LINK') {
    if (second === undefined) return undefined;
    words.splice(0, 2);
    return { name, terminal: second };
  }
  words.shift();
  return { name };
}

/** The positive reply to USINF or SSTAT. */
export function encodeJobs(command: 'USINF' | 'SSTAT', jobs: readonly JobStatus[], sixbitOffset: number): Word[] {
  const blocks = jobs.flatMap(({ job, terminal = HALF_MINUS_ONE, subsystem = '', user = '' }) => [
    xwd(job, terminal),
    ...(command === 'SSTAT' ? [sixbit(subsystem, sixbitOffset), ...asciz(user)] : []),
  ]);
  return [MINUS_ONE, ...blocks, MINUS_ONE];
}

/** The reply to USINF or SSTAT, or nothing if it is not yet whole. */
export function decodeJobs(
  command: 'USINF' | 'SSTAT',
  words: readonly Word[],
  sixbitOffset: number,
): JobStatus[] | 'refused' | undefined {
  if (words[0] === undefined) return undefined;
  if (halvesOf(words[0])[0] === 0) return 'refused';
  if (words[0] !== MINUS_ONE) throw new DecodeError('The reply is no acknowledgement');
  const jobs: JobStatus[] = [];
  for (let at = 1; ;) {
    const word = words[at++];
    if (word === undefined) return undefined;
    if (word === MINUS_ONE) return jobs;
    const [job, terminal] = halvesOf(word);
    const status = terminal === HALF_MINUS_ONE ? { job } : { job, terminal };
    if (command === 'USINF') {
      jobs.push(status);
      continue;
    }
    const user = readAsciz(words, at + 1);
    if (!user) return undefined;
    jobs.push({ ...status, subsystem: readSixbit(words[at] ?? 0, sixbitOffset), user: user.text });
    at = user.end;
  }
}
