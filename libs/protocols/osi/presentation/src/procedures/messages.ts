import { DecodeError, printable, type Named } from '@septet/core';
import { DialogueError, requireLength } from '@septet/osi/codecs/dialogue';
import type { Diagnostic } from '@septet/primitives/presentation';
import type { Connection } from '../connection.ts';
import { decodeMessage } from '../wire/decode.ts';
import { DiagnosticError, failure } from '../wire/diagnostic.ts';
import { encodeMessage } from '../wire/encode.ts';
import type { Message } from '../wire/message.ts';

/** Encodes a message for a session parameter of limited size. */
export function encodeWithin(message: Message, limit: number): Uint8Array {
  const octets = encodeMessage(message);
  requireLength(octets, limit, 'its message');
  return octets;
}

/** Decodes the one message that a session primitive can carry. */
export function decodeExpected<Name extends Message['name']>(name: Name, octets: Uint8Array): Named<Message, Name> {
  const message = decodeMessage(octets);
  if (message.name !== name) throw new DialogueError(`${message.name} came where ${name} belongs`);
  return message as Named<Message, Name>;
}

/** The diagnostic for a fault of the peer's. Any other error is a fault of ours, and is thrown again. */
export function diagnosticFor(error: unknown): Diagnostic {
  if (error instanceof DiagnosticError) return error.diagnostic;
  if (error instanceof DialogueError) return failure('protocolSequenceViolation');
  if (error instanceof DecodeError) return failure('illegalParameterValue');
  throw error;
}

export function peerOf({ peer }: Connection): string {
  return printable(peer) || 'the other host';
}
