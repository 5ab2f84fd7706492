import { concat } from '@septet/core';

/** Figure 6, with b1 as the low bit. */
export const COMMANDS = {
  RA: 0xea,
  'PARAM-0': 0xe0,
  'PARAM-1': 0xe8,
  'PARAM-2': 0xe4,
  'PARAM-3': 0xec,
  'PARAM-4': 0xe2,
  MAINTENANCE: 0xee,
} as const;
export const SIGNALS = { ...COMMANDS, XSTART: 0xe6, READY: 0xfa, IDLE: 0xfe, FILL: 0xfb, INACTIVE: 0xff } as const;

/** A command that heads a message group. */
export type Command = keyof typeof COMMANDS;
export type Signal = keyof typeof SIGNALS;

export const SEQUENCE_LENGTH = 32;

const LOW = 0xa0;
const HIGH = 0xb0;
const BIT_8 = 0x80;
const SIGNAL_BIT = 0x40;
const PAIRS = 3;
/** The standard sets no threshold for its persistence check. */
const PERSISTENCE = 8;

const SIGNAL_NAMES = new Map(Object.entries(SIGNALS).map(([name, code]) => [code as number, name as Signal]));

export function sequence(signal: Signal): Uint8Array {
  return new Uint8Array(SEQUENCE_LENGTH).fill(SIGNALS[signal]);
}

export function group(command: Command, value: number): Uint8Array {
  const pair = Uint8Array.of(LOW | (value & 0x0f), HIGH | (value >> 4));
  return concat([sequence(command), ...Array.from({ length: PAIRS }, () => pair)]);
}

export type Message =
  | { readonly name: Exclude<Signal, Command> }
  | { readonly name: 'command'; readonly command: Command }
  | { readonly name: 'group'; readonly command: Command; readonly value: number }
  /** A group ended without a majority. */
  | { readonly name: 'corrupt' };

/** Verifies commands by persistence and data by majority (8.9). */
export interface Receiver {
  previous: number;
  run: number;
  verified: number;
  /** The group whose data is being voted on. */
  command: Command | undefined;
  /** The LOW and HIGH octets that have been seen once, and those that have been seen twice. */
  votes: number[];
  low: number | undefined;
  high: number | undefined;
}

const noVotes = (): Pick<Receiver, 'votes' | 'low' | 'high'> => ({ votes: [], low: undefined, high: undefined });

export function createReceiver(): Receiver {
  return { previous: 0, run: 0, verified: 0, command: undefined, ...noVotes() };
}

function isCommand(signal: Signal): signal is Command {
  return signal in COMMANDS;
}

function* receiveSignal(receiver: Receiver, octet: number): Generator<Message> {
  // What looked like data in the midst of a sequence was a damaged command.
  if (octet === receiver.verified && receiver.run > 1 && receiver.command) Object.assign(receiver, noVotes());
  if (receiver.run < PERSISTENCE || octet === receiver.verified) return;
  const unfinished = receiver.command !== undefined;
  const signal = SIGNAL_NAMES.get(octet);
  Object.assign(receiver, noVotes(), { verified: octet, command: signal && isCommand(signal) ? signal : undefined });
  if (unfinished && signal !== 'XSTART') yield { name: 'corrupt' };
  if (signal) yield isCommand(signal) ? { name: 'command', command: signal } : { name: signal };
}

function* receiveData(receiver: Receiver, octet: number): Generator<Message> {
  const { command, votes } = receiver;
  const half = octet & 0xf0;
  if (!command || (half !== LOW && half !== HIGH)) return;
  if (!votes.includes(octet)) votes.push(octet);
  else if (half === LOW) receiver.low ??= octet & 0x0f;
  else receiver.high ??= octet & 0x0f;
  if (receiver.low === undefined || receiver.high === undefined) return;
  receiver.command = undefined;
  yield { name: 'group', command, value: (receiver.high << 4) | receiver.low };
}

/** Yields what the octets verify. Private and unknown codes yield nothing, and bit 8 is ignored. */
export function* receive(receiver: Receiver, octets: Uint8Array): Generator<Message> {
  for (const received of octets) {
    const octet = received | BIT_8;
    receiver.run = octet === receiver.previous ? receiver.run + 1 : 1;
    receiver.previous = octet;
    yield* (octet & SIGNAL_BIT ? receiveSignal : receiveData)(receiver, octet);
  }
}

/** The signal that some octets begin with a whole sequence of, allowing for damage. */
export function leadingSignal(octets: Uint8Array): Signal | undefined {
  if (octets.length < SEQUENCE_LENGTH) return undefined;
  const head = octets.subarray(0, SEQUENCE_LENGTH);
  const middle = head.toSorted()[SEQUENCE_LENGTH / 2] ?? 0;
  return head.filter((octet) => octet === middle).length > SEQUENCE_LENGTH - PERSISTENCE
    ? SIGNAL_NAMES.get(middle)
    : undefined;
}
