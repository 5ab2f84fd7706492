import { DecodeError, EMPTY, OctetReader, toHex } from '@septet/core';
import { decodeSymbolic, readTlv, type Tlv } from '@septet/osi/codecs/tlv';
import type { Diagnostic } from '@septet/primitives/presentation';
import { decodeData } from './data.ts';
import { DiagnosticError, isFailure, readDiagnostic } from './diagnostic.ts';
import { decodeEnvironment } from './environment.ts';
import { FIRST_DATA_TYPE, LAST_DATA_TYPE, LONGEST_TRANSPARENT, MESSAGE_TYPES, PARAMETER, PROTOCOL } from './message.ts';
import type { ConnectParameters, Message, NegotiationParameters } from './message.ts';

const { diagnostic, transparentData, protocolDefinition, environment, specialConventions } = PARAMETER;
const { specialInformation, compression } = PARAMETER;

const CONNECT = [transparentData, protocolDefinition, specialConventions, compression];
const NEGOTIATION = [environment, specialInformation];
const KNOWN: readonly number[] = Object.values(PARAMETER);
const REPEATABLE: readonly number[] = [environment, specialConventions, specialInformation];
const MOST_PARAMETERS = 256;

export function decodeMessage(message: Uint8Array): Message {
  const type = new OctetReader(message).uint8();
  if (type >= FIRST_DATA_TYPE && type <= LAST_DATA_TYPE) return decodeData(message);
  switch (type) {
    case MESSAGE_TYPES.CNQ:
      return { name: 'CNQ', ...connectOf(parametersOf(message, CONNECT)) };
    case MESSAGE_TYPES.CNR: {
      const parameters = parametersOf(message, [diagnostic, ...CONNECT]);
      const result = diagnosticOf(parameters);
      return { name: 'CNR', diagnostic: result, ...connectOf(parameters, isFailure(result)) };
    }
    case MESSAGE_TYPES.RLQ:
      return { name: 'RLQ', transparentData: transparentOf(parametersOf(message, [transparentData]), 'release') };
    case MESSAGE_TYPES.RLR: {
      const parameters = parametersOf(message, [diagnostic, transparentData]);
      return {
        name: 'RLR',
        diagnostic: diagnosticOf(parameters),
        transparentData: transparentOf(parameters, 'release'),
      };
    }
    case MESSAGE_TYPES.PNQ:
      return { name: 'PNQ', ...negotiationOf(parametersOf(message, NEGOTIATION)) };
    case MESSAGE_TYPES.PNR: {
      const parameters = parametersOf(message, [diagnostic, ...NEGOTIATION]);
      return { name: 'PNR', diagnostic: diagnosticOf(parameters), ...negotiationOf(parameters) };
    }
    default:
      throw new DiagnosticError('protocolSequenceViolation', undefined, `message type ${type} is not assigned`);
  }
}

export function requireConventions(conventions: readonly Uint8Array[]): readonly Uint8Array[] {
  if (conventions.some(({ length }) => length < 1 || length > 2)) {
    throw new DiagnosticError(
      'illegalParameterValue',
      specialConventions,
      'a special convention must be 1 or 2 octets',
    );
  }
  if (new Set(conventions.map((convention) => toHex(convention))).size < conventions.length) {
    throw new DiagnosticError('illegallyDuplicatedParameterValue', specialConventions, 'a convention is named twice');
  }
  return conventions;
}

function parametersOf(message: Uint8Array, allowed: readonly number[]): Tlv[] {
  const reader = new OctetReader(message, 1);
  const parameters: Tlv[] = [];
  while (!reader.done) {
    const type = reader.peek() ?? 0;
    if (!allowed.includes(type)) {
      const illegal = KNOWN.includes(type) || type === 0 || type > 127;
      throw new DiagnosticError(illegal ? 'illegalParameterType' : 'unsupportedParameterType', type);
    }
    const room = REPEATABLE.includes(type) ? parameters.length < MOST_PARAMETERS : !valuesOf(parameters, type)[0];
    if (!room) throw new DiagnosticError('illegallyDuplicatedParameter', type);
    parameters.push(reading(type, () => readTlv(reader)));
  }
  return parameters;
}

/** Whatever is malformed inside a parameter makes its value illegal. */
function reading<T>(type: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof DiagnosticError || !(error instanceof DecodeError)) throw error;
    throw new DiagnosticError('illegalParameterValue', type, `parameter ${type} is malformed: ${error.message}`);
  }
}

function valuesOf(parameters: readonly Tlv[], wanted: number): Uint8Array[] {
  return parameters.filter(({ type }) => type === wanted).map(({ value }) => value);
}

function diagnosticOf(parameters: readonly Tlv[]): Diagnostic | undefined {
  const [value] = valuesOf(parameters, diagnostic);
  return value && reading(diagnostic, () => readDiagnostic(value));
}

function transparentOf(parameters: readonly Tlv[], service: keyof typeof LONGEST_TRANSPARENT): Uint8Array {
  const [value = EMPTY] = valuesOf(parameters, transparentData);
  if (value.length > LONGEST_TRANSPARENT[service]) throw new DiagnosticError('illegalParameterValue', transparentData);
  return value;
}

/** A rejection need not define a protocol that both ends know. */
function connectOf(parameters: readonly Tlv[], rejection = false): ConnectParameters {
  const [definition] = valuesOf(parameters, protocolDefinition);
  if (!rejection) requireProtocol(definition);
  const method = reading(compression, () => decodeSymbolic(valuesOf(parameters, compression)[0] ?? EMPTY));
  if (method > 1) throw new DiagnosticError('illegalParameterValue', compression);
  return {
    subset: (definition?.[2] ?? 0) & PROTOCOL.subsetB ? 'dpB' : 'dpA',
    compression: method === 1,
    specialConventions: requireConventions(valuesOf(parameters, specialConventions)).map((value) => value.slice()),
    transparentData: transparentOf(parameters, 'connect'),
  };
}

function requireProtocol(definition: Uint8Array | undefined): void {
  if (!definition) throw new DiagnosticError('unsetParameterValue', protocolDefinition);
  if (definition.length !== 3) throw new DiagnosticError('illegalParameterValue', protocolDefinition);
  const [identifier, versions = 0] = definition;
  if (identifier !== PROTOCOL.identifier || !(versions & PROTOCOL.version1)) {
    throw new DiagnosticError('unsupportedParameterValue', protocolDefinition);
  }
}

function negotiationOf(parameters: readonly Tlv[]): NegotiationParameters {
  return {
    environment: reading(environment, () => decodeEnvironment(valuesOf(parameters, environment))),
    specialInformation: valuesOf(parameters, specialInformation),
  };
}
