import { EncodeError } from '@septet/core';
import { encodeTlvs, type Tlv } from '@septet/osi/codecs/tlv';
import type { Diagnostic, FRestart, FTermination } from '@septet/primitives/file';
import { MESSAGE_TYPES, type CodedMessage } from './messages.ts';
import { CONTENTS, isAggregate, only, type Parameter } from './parameters.ts';
import * as value from './values.ts';

type Values = Readonly<Record<string, unknown>>;

/** The standard allows any order. Ours is ascending, and leaves out whatever is a default. */
export function encodeMessage(message: CodedMessage): Uint8Array {
  return encodeTlvs(itemsOf(message, CONTENTS[message.name]), [MESSAGE_TYPES[message.name]]);
}

/** The three octets of DP. The last is 0 if no message is to blame. */
export function encodeDisconnect(diagnostic: Diagnostic): Uint8Array {
  const messageType = diagnostic.supplements.find((supplement) => supplement.messageType)?.messageType ?? 0;
  return Uint8Array.of(...value.diagnostic.encode({ ...diagnostic, supplements: [] }), messageType);
}

/** The user data of the P-RESYNC that carries AT or ATR, which take no supplement. */
export function encodeAbort({ diagnostic }: FTermination): Uint8Array {
  return encodeTlvs(itemsOf({ diagnostics: diagnostic ? [{ ...diagnostic, supplements: [] }] : [] }, only(1)));
}

/** The user data of the P-RESYNC that carries RT or RTR. */
export function encodeRestart(restart: FRestart): Uint8Array {
  return encodeTlvs(itemsOf(restart, only(17)));
}

function itemsOf(message: object, parameters: readonly Parameter[]): Tlv[] {
  return parameters.flatMap((parameter) => {
    const holder = (parameter.attribute ? (message as Values).attributes : message) as Values | undefined;
    const given = parameter.key === undefined ? undefined : holder?.[parameter.key];
    if (given === undefined) return [];
    return (parameter.repeated ? (given as unknown[]) : [given]).flatMap((each) => itemOf(parameter, each) ?? []);
  });
}

function itemOf({ type, label, content }: Parameter, given: unknown): Tlv | undefined {
  if (isAggregate(content)) return { type, value: encodeTlvs(itemsOf(given as object, content)) };
  try {
    const octets = content.encode(given);
    const hasDefault = content.zero !== undefined || content === value.diagnostic;
    return hasDefault && octets.every((octet) => octet === 0) ? undefined : { type, value: octets };
  } catch (error) {
    throw error instanceof EncodeError ? new EncodeError(`${label}: ${error.message}`) : error;
  }
}
