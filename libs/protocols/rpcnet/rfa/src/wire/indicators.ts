import { hex, keyFor } from '@septet/rpcnet/codecs/piu';
import { OPERATION, type Reply } from './message.ts';

/** The return codes of each operation. `stopped` is an addition: the paper has none for a transfer that fails. */
export const IND = {
  performed: 0x00,
  failed: 0x04,
  noSuchUser: 0xf0,
  IDENTIFY: { noSpace: 0x02, numberInUse: 0xf0 },
  OPEN: { alreadyOpen: 0x01, reserved: 0x02 },
  notOpen: 0x01,
  RESERVE: { incompatible: 0x01, alreadyReserved: 0x02 },
  RELEASE: { notReserved: 0x01 },
  scheduled: 0x02,
  stopped: 0x10,
  SEND: { reserved: 0x01, rejected: 0x08 },
  RECEIVE: { fileSystemReserved: 0x01, temporarilyReserved: 0x04, permanentlyReserved: 0x08 },
  INFORMATION: { noneFromUser: 0x01, noneWithNumber: 0x02, running: 0x04, partial: 0x08, notConnected: 0x10 },
} as const;

/** The first octet of INFORMATION's DATA. The paper has the second and third. */
export const REASON = { none: 0x00, noSpace: 0x01, interrupted: 0x02, other: 0x03 } as const;

/** The "return codes issued by the operating system", from 1 on. Their order is part of the protocol. */
const FAULTS = {
  missing: 'there is no such file',
  exists: 'the file exists already',
  directory: 'it is a directory',
  outside: 'the name leads out of the file store',
  badName: 'the file store cannot hold such a name',
  denied: 'permission is denied',
  full: 'the disk is full',
  unreadable: "the server's own records are damaged",
  io: 'the disk has failed',
  noRecord: 'the file has no such record',
  lineFeed: 'a record cannot hold a line feed',
  tooLong: 'the record or the message is too long',
  malformed: 'the request is malformed',
  reserved: 'another user has reserved it',
  readOnly: 'the file system is linked for reading only',
  tooMany: 'the server has too many reservations or transfers',
  changed: 'the file changed while it was being sent',
  interrupted: 'the connection was lost, and did not come back in time',
  receiverStopped: 'the receiver could not store the file',
  singleChannel: 'a transfer needs a pair of channels',
  superseded: 'the file changed meanwhile',
  digest: 'the digest differs, so the source changed or the data was damaged',
} as const;

export type Fault = keyof typeof FAULTS;

export const FAULT_NAMES = Object.keys(FAULTS) as [Fault, ...Fault[]];
export const codeOfFault = (fault: Fault): number => FAULT_NAMES.indexOf(fault) + 1;
export const faultOfCode = (code = 0): Fault | undefined => FAULT_NAMES[code - 1];
export const explainFault = (fault: Fault): string => FAULTS[fault];

const MEANINGS: Partial<Record<keyof typeof OPERATION, Record<number, string>>> = {
  IDENTIFY: { 0x02: 'the server has no space for another user', 0xf0: "the user's number is in use" },
  OPEN: { 0x01: 'the file is open already', 0x02: 'another user has reserved the file' },
  WRITE: { 0x01: 'the file is not open for writing' },
  READ: { 0x01: 'the file is not open for reading' },
  CLOSE: { 0x01: 'the file is not open' },
  RESERVE: { 0x01: "another user's reservation forbids that", 0x02: 'this user has reserved the file already' },
  RELEASE: { 0x01: 'this user has not reserved the file' },
  SEND: { 0x01: 'another user has reserved the file', 0x08: 'the receiver rejected the connection' },
  RECEIVE: {
    0x01: 'the file system is reserved for reading',
    0x04: 'another user has reserved the file for now',
    0x08: 'another user has reserved the file permanently',
  },
  INFORMATION: { 0x01: 'the server no longer knows the transfer', 0x02: 'the server no longer knows the transfer' },
};

/** A fault's code is the last octet of DATA; for a transfer, it follows the transfer's number or its progress. */
export function faultIn({ operation, indicator, data }: Reply): Fault | undefined {
  if (indicator === IND.performed || indicator === IND.scheduled) return undefined;
  if (operation === OPERATION.INFORMATION && data.length > 1) return faultOfCode(data[5]);
  return faultOfCode(operation === OPERATION.SEND || operation === OPERATION.RECEIVE ? data[1] : data[0]);
}

/** Such as `another user has reserved the file (OPEN, IND 02)`. */
export function explainReply(reply: Reply): string {
  const type = keyFor(OPERATION, reply.operation);
  const fault = faultIn(reply);
  const meaning = fault ? FAULTS[fault] : ((type && MEANINGS[type]?.[reply.indicator]) ?? 'the server refused');
  return `${meaning} (${type ?? hex(reply.operation)}, IND ${hex(reply.indicator)})`;
}
