import { FIRST_PRIVATE_SYNTAX, SYNTAX, type Syntaxes } from '@septet/osi/codecs/data-syntax';
import type { DataType, DataTypeSyntaxes, TransferEnvironment } from '@septet/primitives/presentation';
import type { Connection } from '../connection.ts';
import type { PresentationConfig } from '../options.ts';
import { DiagnosticError } from '../wire/diagnostic.ts';
import { requireWellFormed } from '../wire/environment.ts';
import { PARAMETER, type NegotiationParameters } from '../wire/message.ts';

export const NO_ENVIRONMENT: TransferEnvironment = { dataTypes: [] };

/** Every entity supports these, and no negotiation withdraws them (2.1.1.4). */
function isMandatory(type: DataType): type is 'octet' | 'character' {
  return type === 'octet' || type === 'character';
}

function syntaxesOf({ syntaxes }: DataTypeSyntaxes): readonly number[] {
  return syntaxes.length > 0 ? syntaxes : [SYNTAX.mandatory];
}

export function supportedPart(proposed: TransferEnvironment, config: PresentationConfig): TransferEnvironment {
  return {
    dataTypes: proposed.dataTypes
      .filter(({ type }) => isMandatory(type) || config.dataTypes.includes(type))
      .map((entry) => ({ type: entry.type, syntaxes: syntaxesOf(entry) })),
    compression: proposed.compression && config.compression,
  };
}

export function firstChoices({ dataTypes, compression }: TransferEnvironment): TransferEnvironment {
  return { dataTypes: dataTypes.map(({ type, syntaxes }) => ({ type, syntaxes: syntaxes.slice(0, 1) })), compression };
}

export function requireProposal(connection: Connection, proposal: NegotiationParameters): void {
  const { dataTypes, compression } = requireWellFormed(proposal.environment);
  if (dataTypes.length + proposal.specialInformation.length === 0 && compression === undefined) {
    throw new DiagnosticError('unsetParameterValue', PARAMETER.environment, 'it proposes nothing');
  }
  requireSpecialAllowed(connection, proposal);
}

export function requireSpecialAllowed({ special }: Connection, parameters: NegotiationParameters): void {
  if (special) return;
  const lack = 'needs a special convention';
  if (parameters.specialInformation.length > 0) {
    throw new DiagnosticError('illegalParameterType', PARAMETER.specialInformation, `special information ${lack}`);
  }
  if (parameters.environment.dataTypes.some(({ syntaxes }) => syntaxes.some((code) => code >= FIRST_PRIVATE_SYNTAX))) {
    throw new DiagnosticError('illegalParameterValue', PARAMETER.environment, `a private syntax ${lack}`);
  }
}

/** Rule 2 of 2.1.1.4. */
export function requireAnswer(proposed: TransferEnvironment, answer: TransferEnvironment): void {
  const conflict = (detail: string): Error =>
    new DiagnosticError('conflictingParameterValue', PARAMETER.environment, detail);
  for (const entry of requireWellFormed(answer).dataTypes) {
    const offered = proposed.dataTypes.find(({ type }) => type === entry.type);
    const [syntax = 0, second] = syntaxesOf(entry);
    if (!offered || second !== undefined || !syntaxesOf(offered).includes(syntax)) {
      throw conflict(`the ${entry.type} type must have been proposed, and be given one of its proposed syntaxes`);
    }
  }
  if (answer.compression && !proposed.compression) throw conflict('compression was not proposed');
}

export function adopt(connection: Connection, proposed: TransferEnvironment, answer: TransferEnvironment): void {
  const chosen = answer.dataTypes.map((entry) => [entry.type, syntaxesOf(entry)[0]] as const);
  connection.syntaxes = { ...without(connection.syntaxes, proposed.dataTypes), ...Object.fromEntries(chosen) };
  if (proposed.compression !== undefined) connection.compression = answer.compression === true;
  connection.environmentStart = connection.dialogue.nextSerialNumber;
}

/**
 * A resynchronization may have purged a positive answer, and then the ends differ. A type whose syntax could have
 * changed is withdrawn until it is negotiated again, since its fields would otherwise be misread without a sign.
 */
export function withdrawDoubtful(connection: Connection, { dataTypes }: TransferEnvironment): void {
  const { syntaxes } = connection;
  const doubtful = dataTypes.filter((entry) => syntaxesOf(entry).some((syntax) => syntax !== syntaxes[entry.type]));
  connection.syntaxes = without(syntaxes, doubtful);
}

function without(syntaxes: Syntaxes, withdrawn: readonly DataTypeSyntaxes[]): Syntaxes {
  const stays = (type: DataType): boolean => isMandatory(type) || !withdrawn.some((entry) => entry.type === type);
  return Object.fromEntries(Object.entries(syntaxes).filter(([type]) => stays(type as DataType)));
}
