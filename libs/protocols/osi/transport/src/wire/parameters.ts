import { EncodeError, OctetReader, OctetWriter } from '@septet/core';
import { RELAY_PARAMETER } from '@septet/osi/codecs/relaying';
import type { FlowControlConfirmation, Parameters, ProtocolClass, TpduName } from './tpdu.ts';

export const CHECKSUM_CODE = 0xc3;
export const CHECKSUM_PARAMETER_LENGTH = 4;
export const TPDU_SIZES = [128, 256, 512, 1024, 2048, 4096, 8192] as const;
const SMALLEST_SIZE_CODE = 7;

interface Value<V> {
  /** Nothing, if the value is invalid. */
  read(octets: Uint8Array): V | undefined;
  write(value: V): Uint8Array;
}

export interface Parameter<V = unknown> extends Value<V> {
  readonly key: keyof Parameters;
  readonly code: number;
  readonly title: string;
}

const octets: Value<Uint8Array> = { read: (value) => value, write: (value) => value };

function integers(width: number, ...counts: number[]): Value<readonly number[]> {
  return {
    read(value) {
      if (!counts.includes(value.length / width)) return undefined;
      const reader = new OctetReader(value);
      return Array.from({ length: value.length / width }, () => reader.uint(width));
    },
    write: (values) => values.reduce((writer, value) => writer.uint(value, width), new OctetWriter()).finish(),
  };
}

function integer(width: number): Value<number> {
  const list = integers(width, 1);
  return { read: (value) => list.read(value)?.[0], write: (value) => list.write([value]) };
}

const size: Value<number> = {
  read: (value) => (value.length === 1 ? TPDU_SIZES[(value[0] ?? 0) - SMALLEST_SIZE_CODE] : undefined),
  write(value) {
    if (!TPDU_SIZES.some((valid) => valid === value)) throw new EncodeError(`${value} is not a TPDU size`);
    return Uint8Array.of(Math.log2(value));
  },
};

const classes: Value<readonly ProtocolClass[]> = {
  read: (value) =>
    value.every((octet) => octet <= 0x40 && octet % 16 === 0)
      ? Array.from(value, (octet) => (octet >> 4) as ProtocolClass)
      : undefined,
  write: (value) => Uint8Array.from(value, (protocolClass) => protocolClass << 4),
};

const confirmation: Value<FlowControlConfirmation> = {
  read(value) {
    if (value.length !== 8) return undefined;
    const reader = new OctetReader(value);
    return { lowerEdge: reader.uint32() & 0x7fffffff, subsequence: reader.uint16(), credit: reader.uint16() };
  },
  write: ({ lowerEdge, subsequence, credit }) =>
    new OctetWriter(8).uint32(lowerEdge).uint16(subsequence).uint16(credit).finish(),
};

function parameter<Key extends keyof Parameters>(
  key: Key,
  code: number,
  title: string,
  value: Value<NonNullable<Parameters[Key]>>,
): Parameter {
  return { key, code, title, ...value };
}

/** In the order of sending. Some programmable controllers insist on the order of the first three. */
const CONNECT = [
  parameter('tpduSize', 0xc0, 'TPDU size', size),
  parameter('callingTsap', 0xc1, 'calling TSAP', octets),
  parameter('calledTsap', 0xc2, 'called TSAP', octets),
  parameter('version', 0xc4, 'version', integer(1)),
  parameter('security', 0xc5, 'security', octets),
  parameter('additionalOptions', 0xc6, 'additional options', integer(1)),
  parameter('alternatives', 0xc7, 'alternative classes', classes),
  parameter('acknowledgeTime', 0x85, 'acknowledge time', integer(2)),
  parameter('throughput', 0x89, 'throughput', integers(3, 4, 8)),
  parameter('residualErrorRate', 0x86, 'residual error rate', integers(1, 3)),
  parameter('priority', 0x87, 'priority', integer(2)),
  parameter('transitDelay', 0x88, 'transit delay', integers(2, 4)),
  parameter('reassignmentTime', 0x8b, 'reassignment time', integer(2)),
  parameter('implementation', 0x01, 'implementation', octets),
  parameter('relayedHeader', 0x3e, 'relayed header', octets),
  parameter('finalAddress', RELAY_PARAMETER.destination, 'final address', octets),
  parameter('firstAddress', RELAY_PARAMETER.origin, 'first address', octets),
];

/** What each TPDU may carry beside the checksum (13.3 to 13.12, and Appendix C3). */
export const PARAMETERS: Readonly<Record<TpduName, readonly Parameter[]>> = {
  CR: CONNECT,
  CC: CONNECT,
  DR: [parameter('additionalInformation', 0xe0, 'additional information', octets)],
  DC: [],
  DT: [],
  ED: [],
  AK: [
    parameter('subsequence', 0x8a, 'subsequence', integer(2)),
    parameter('confirmation', 0x8c, 'flow control confirmation', confirmation),
  ],
  EA: [],
  RJ: [],
  ER: [parameter('invalidTpdu', 0xc1, 'invalid TPDU', octets)],
};
