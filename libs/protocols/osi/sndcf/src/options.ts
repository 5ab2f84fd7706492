import * as z from 'zod';

const milliseconds = z.int().min(1).max(86_400_000);

export const options = z.strictObject({
  idle: milliseconds.default(60_000).describe('Milliseconds without a datagram after which it clears its call.'),
  callTimeout: milliseconds.default(30_000).describe('Milliseconds in which a call must be answered.'),
  retry: milliseconds.default(1000).describe('Milliseconds from a call that has failed to the next one.'),
  queue: z
    .int()
    .min(2048)
    .max(2 ** 24)
    .default(2 ** 20)
    .describe('Octets that may wait for one neighbour.'),
  maxCircuits: z.int().min(2).max(4095).default(256).describe('Calls at one time. The least recently used makes room.'),
});

export type SndcfOptions = z.output<typeof options>;
