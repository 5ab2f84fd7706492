import * as z from 'zod';
import { TPDU_SIZES } from './wire/parameters.ts';

export const RFC_1006_TPDU_SIZE = 65_531;
const MEBIBYTE = 1024 * 1024;

const protocolClass = z.literal([0, 1, 2, 3, 4]);
const milliseconds = z.int().min(1).max(86_400_000);

export const transportOptions = z.strictObject({
  class: protocolClass.optional().describe('The class to propose: by default 4 over CLNP, 0 over TCP, otherwise 2.'),
  alternatives: z.array(protocolClass).max(5).default([]).describe('Other classes to propose.'),
  accept: z
    .array(protocolClass)
    .min(1)
    .optional()
    .describe('The classes that it may select for a caller. By default all that the network below allows.'),
  tpduSize: z
    .literal([...TPDU_SIZES, RFC_1006_TPDU_SIZE])
    .optional()
    .describe('The largest TPDU. By default it accepts any, and proposes 8192 over CLNP, 1024 over TCP, else 2048.'),
  extended: z.boolean().default(true).describe('Propose and accept extended formats, in classes 2 to 4.'),
  checksum: z.boolean().default(true).describe('Insist on the checksum in class 4.'),
  flowControl: z
    .boolean()
    .optional()
    .describe('Insist on explicit flow control in class 2. By default it does, except over TCP.'),
  receiptConfirmation: z
    .boolean()
    .default(false)
    .describe("Propose and accept the network's receipt confirmation in place of AK, in class 1."),
  networkExpedited: z
    .boolean()
    .default(false)
    .describe("Propose and accept the network's expedited data for ED and EA, in class 1."),
  multiplexing: z
    .int()
    .min(1)
    .max(1000)
    .default(32)
    .describe('The most transport connections that it puts on one network connection, in classes 2 to 4.'),
  splitting: z
    .int()
    .min(1)
    .max(8)
    .default(1)
    .describe('How many network connections carry each class 4 connection that it opens.'),
  implementation: z
    .string()
    .regex(/^([0-9a-f]{2}){1,32}$/i, 'must be 1 to 32 octets in hexadecimal')
    .optional()
    .describe('The identity of this implementation (Appendix C3), in hexadecimal. By default none is sent.'),
  window: z
    .int()
    .min(128)
    .max(64 * MEBIBYTE)
    .default(MEBIBYTE)
    .describe('Octets that one connection may have in flight, in each direction.'),
  maxTsdu: z
    .int()
    .min(1)
    .max(256 * MEBIBYTE)
    .default(16 * MEBIBYTE)
    .describe('The largest TSDU, in octets.'),
  adaptive: z
    .boolean()
    .default(true)
    .describe('Class 4 adapts T1 to the round trip, retransmits early, and sends less under loss.'),
  transitDelay: milliseconds.default(200).describe('E: the longest that an NSDU usually takes, in milliseconds.'),
  nsduLifetime: milliseconds.default(1000).describe('M: the longest that an NSDU can take, in milliseconds.'),
  acknowledgeTime: z.int().min(0).max(0xffff).default(20).describe('AL: milliseconds within which it acknowledges.'),
  t1: milliseconds.optional().describe('T1 before a round trip is measured. By default 2E + AL + 80 ms.'),
  transmissions: z.int().min(1).max(1000).default(8).describe('N: transmissions before class 4 may give up.'),
  persistence: z
    .int()
    .min(0)
    .default(30_000)
    .describe('Milliseconds without progress that must also pass before class 4 gives up.'),
  windowTime: milliseconds.default(15_000).describe('W: the longest pause between AKs in class 4, in milliseconds.'),
  inactivityTime: milliseconds
    .optional()
    .describe('I: milliseconds of silence that end a class 4 connection. By default 2N × max(T1, W).'),
  reassignmentTime: z
    .int()
    .min(0)
    .max(110_000)
    .multipleOf(1000)
    .default(30_000)
    .describe('TTR: milliseconds for which classes 1 and 3 try to recover from a network failure.'),
  ts1: milliseconds.default(60_000).describe('TS1: milliseconds to wait for a network connection, and then for CC.'),
  ts2: milliseconds
    .optional()
    .describe('TS2: milliseconds to wait for the answer to DR or ER. By default 2,000 over TCP, otherwise 60,000.'),
  responseTime: milliseconds.default(25_000).describe('Milliseconds in which a called user must accept or refuse.'),
  lingerTime: z
    .int()
    .min(0)
    .default(60_000)
    .describe('Milliseconds for which a release waits for data that makes no progress. With 0 it never waits.'),
  idleTime: milliseconds.default(5000).describe('Milliseconds for which it keeps its own unused network connection.'),
  silenceTime: milliseconds
    .default(30_000)
    .describe("Milliseconds for which it keeps a peer's network connection that carries no transport connection."),
});

export type TransportOptions = z.output<typeof transportOptions>;
