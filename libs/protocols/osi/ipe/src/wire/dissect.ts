import type { Dissector } from '@septet/core';
import { createReceiver, leadingSignal, receive, SEQUENCE_LENGTH } from './octets.ts';

/** A group, and the FILL that follows the last of a block. Anything longer is the user's. */
const LONGEST_MESSAGE = 2 * SEQUENCE_LENGTH + 6;

/** For one unit on a circuit: a sequence, a message group, or the user's data. */
export const ipeDissector: Dissector = {
  protocol: 'ipe',
  types: [
    'data',
    'RA',
    'PARAM-0',
    'PARAM-1',
    'PARAM-2',
    'PARAM-3',
    'PARAM-4',
    'MAINTENANCE',
    'XSTART',
    'READY',
    'IDLE',
    'FILL',
    'INACTIVE',
  ],
  fields: ['sequence', 'value'],
  dissect(octets) {
    const { length } = octets;
    const signal = length <= LONGEST_MESSAGE ? leadingSignal(octets) : undefined;
    if (!signal)
      return {
        protocol: 'ipe',
        type: 'data',
        summary: `${length} octets`,
        fields: [],
        payloads: [{ offset: 0, length }],
      };
    const value = [...receive(createReceiver(), octets)].find((message) => message.name === 'group')?.value;
    return {
      protocol: 'ipe',
      type: signal,
      summary: value === undefined ? signal : `${signal} ${value.toString(16).padStart(2, '0')}`,
      fields: [
        { name: 'sequence', offset: 0, length: SEQUENCE_LENGTH, value: signal },
        ...(value === undefined
          ? []
          : [{ name: 'value', offset: SEQUENCE_LENGTH, length: Math.min(6, length - SEQUENCE_LENGTH), value }]),
      ],
      payloads: [],
    };
  },
};
