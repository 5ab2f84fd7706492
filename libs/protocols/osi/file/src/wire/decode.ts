import { DecodeError } from '@septet/core';
import { decodeTlvs, nestedTlvs, type LocatedTlv } from '@septet/osi/codecs/tlv';
import type { Diagnostic, FRestart, FTermination, ParameterType } from '@septet/primitives/file';
import { ParameterError } from './diagnostics.ts';
import { messageNamed, type CodedMessage } from './messages.ts';
import { CONTENTS, isAggregate, only, PARAMETERS, type Parameter } from './parameters.ts';
import * as value from './values.ts';

type Values = Record<string, unknown>;

/** Throws `ParameterError` if the message can be told apart from its faulty parameter, and `DecodeError` otherwise. */
export function decodeMessage(pdu: Uint8Array): CodedMessage {
  const name = messageNamed(pdu[0]);
  if (!name) throw new DecodeError(pdu.length > 0 ? `${pdu[0]} is not a message type` : 'the message is empty');
  return { name, ...decodeParameters(pdu, decodeTlvs(pdu, 1), CONTENTS[name]) } as CodedMessage;
}

/** The three octets of DP (clause 4.3.2.4). */
export function decodeDisconnect(octets: Uint8Array): Diagnostic {
  const [, , messageType] = octets;
  if (octets.length !== 3) throw new DecodeError(`DP has ${octets.length} octets instead of 3`);
  return { ...value.diagnostic.decode(octets.subarray(0, 2)), supplements: messageType ? [{ messageType }] : [] };
}

/** The user data of the P-RESYNC that carries AT or ATR. */
export function decodeAbort(octets: Uint8Array): FTermination {
  const [diagnostic] = decodeParameters(octets, decodeTlvs(octets), only(1)).diagnostics as Diagnostic[];
  return diagnostic ? { diagnostic } : {};
}

/** The user data of the P-RESYNC that carries RT or RTR. */
export function decodeRestart(octets: Uint8Array): FRestart {
  return decodeParameters(octets, decodeTlvs(octets), only(17));
}

function decodeParameters(
  pdu: Uint8Array,
  items: readonly LocatedTlv[],
  allowed: readonly Parameter[],
  aggregate?: number,
): Values {
  const where = (type: number): ParameterType => (aggregate === undefined ? { type } : { aggregate, type });
  for (const { type, offset } of items) {
    if (allowed.some((parameter) => parameter.type === type)) continue;
    const known = aggregate === undefined && PARAMETERS.some((parameter) => parameter.type === type);
    throw new ParameterError(known ? 'illegalType' : 'unsupportedType', where(type), offset);
  }

  const values: Values = {};
  for (const { type, key, content, repeated, mandatory, attribute } of allowed) {
    const present = items.filter((item) => item.type === type);
    if (present[1] && !repeated) throw new ParameterError('duplicatedParameter', where(type), present[1].offset);
    if (!present[0] && mandatory) throw new ParameterError('unsetValue', where(type));
    const decoded = present.map((item) => {
      try {
        if (isAggregate(content)) return decodeParameters(pdu, nestedTlvs(pdu, item), content, type);
        return content.decode(item.value);
      } catch (error) {
        if (error instanceof ParameterError || !(error instanceof DecodeError)) throw error;
        throw new ParameterError('illegalValue', where(type), item.offset);
      }
    });
    const holder = attribute ? ((values.attributes ??= {}) as Values) : values;
    const found = repeated ? decoded : (decoded[0] ?? (isAggregate(content) ? undefined : content.zero));
    if (key && found !== undefined) holder[key] = found;
  }
  return values;
}
