import type { Duplex, SocketUser } from '@septet/arpanet/codecs/sockets';
import type { Channel, Downward, Outputs, Upward } from '@septet/core';
import type { IecPrimitive } from '@septet/primitives/iec';
import type { JobStatus, Request } from './wire/commands.ts';
import type { Word } from './wire/words.ts';

export const CONTACT_SOCKET = 0o365;
export const CONTACT_BYTE_SIZE = 32;
export const LONGEST_LINE = 1000;
/** The words that may wait on one working connection. */
export const MOST_WORDS = 4096;

export interface Job {
  readonly number: number;
  readonly user: string;
  /** Absent while it is detached. */
  terminal?: number;
  readonly variables: Map<string, number>;
}

/** Whether text may come from an object, and go to it. */
export interface Port {
  from: boolean;
  to: boolean;
}

/** The text connections of a link, as one of a terminal's ports. */
export interface Link extends Port {
  readonly name: string;
  /** The other party, in words. */
  readonly party: string;
  readonly text: Duplex;
  /** The server has given its second reply. */
  made: boolean;
  /** The octets of a line that has not ended. */
  partial: Uint8Array;
}

export interface Answer {
  readonly site: string;
  readonly jobs?: readonly JobStatus[] | 'refused';
  readonly failure?: string;
}

/** A command that waits for other sites. */
export type Task =
  | {
      readonly name: 'WHO' | 'WHERE' | 'SITES' | 'CONNECT';
      readonly user: string;
      readonly port?: string;
      readonly sites: readonly string[];
      readonly answers: Answer[];
    }
  | { readonly name: 'LINK' | 'BREAK' };

export interface Terminal {
  readonly number: number;
  readonly channel: Channel;
  /** `answered`: the last line is dealt with, but its output has not drained. */
  state: 'ready' | 'busy' | 'answered';
  failure?: string;
  task?: Task;
  refusesLinks: boolean;
  readonly ports: { readonly TTY: Port; readonly JOB: Port };
  links: Link[];
}

/** The server's end of two working connections. */
export interface Transaction {
  readonly number: number;
  readonly host: string;
  readonly userSocket: number;
  readonly working: Duplex;
  readonly words: Word[];
  /** The terminal that is linked, and its port. */
  link?: { readonly terminal: number; readonly receive: Channel };
}

/** The user program's end of two working connections. */
export interface Errand {
  state: 'contacting' | 'connecting' | 'asked' | 'linking' | 'linked' | 'breaking';
  readonly terminal: number;
  readonly site: string;
  readonly userSocket: number;
  readonly contact: Channel;
  readonly request: Request;
  /** The name that the link's port is to have. */
  readonly port?: string;
  working?: Duplex;
  /** The link's receive connection. */
  link?: Channel;
  words: Word[];
}

export interface Site {
  listener?: Channel;
  transactionCount: number;
  socketCount: number;
  readonly jobs: Map<number, Job>;
  readonly terminals: Map<number, Terminal>;
  readonly transactions: Map<number, Transaction>;
  /** By their contact connections. */
  readonly errands: Map<Channel, Errand>;
}

export interface IecConfig {
  readonly host: string;
  readonly sites: readonly string[];
  readonly accounts: readonly string[];
  readonly terminals: number;
  readonly guests: boolean;
  readonly status: boolean;
  readonly links: boolean;
  readonly sixbitOffset: number;
  readonly timeout: number;
}

export interface IecTypes extends SocketUser {
  config: IecConfig;
  state: Site;
  fromAbove: Downward<IecPrimitive>;
  toAbove: Upward<IecPrimitive>;
}

export type Out = Outputs<IecTypes>;

export const terminalName = (number: number | undefined): string =>
  number === undefined ? 'detached' : `TTY${number.toString(8)}`;

export function jobAt(site: Site, terminal: Terminal): Job | undefined {
  return [...site.jobs.values()].find((job) => job.terminal === terminal.number);
}
