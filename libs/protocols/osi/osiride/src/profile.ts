import { failure, globalOf, KERNEL, PARAMETER, recordOf } from '@septet/osi/file';
import type { Diagnostic, FileAttributes, ProtocolDefinition } from '@septet/primitives/file';

/** The name by which every facility calls the others. */
export const FTF = 'FTF';

/** First part, 5.1: restart is offered for the sake of OP's parameters, although RT and CK are never sent. */
export const PROFILE: ProtocolDefinition = { ...KERNEL, unstructuredFiles: true, fileManagement: true, restart: true };

/** First part, 4.0: no access control list, no keys and no fields. */
export function faultOfProfile(attributes: FileAttributes): Diagnostic | undefined {
  const { sequence, directAccess } = recordOf(attributes);
  if (attributes.accessControlList) return failure('unsupportedValue', PARAMETER.accessControlList);
  if (globalOf(attributes).dataType === 'heterogeneous') return failure('unsupportedValue', PARAMETER.fileDataType);
  return sequence === 'byKey' || directAccess === 'byKey'
    ? failure('unsupportedValue', PARAMETER.recordAttributes)
    : undefined;
}

/**
 * CANCEL's connection names its transfer in the account-identification. SL and DL then reach that transfer's
 * unfinished file, and never another that has taken the name since.
 */
export function accountFor(transferIdentifier: number): string {
  return `#${transferIdentifier.toString(36).toUpperCase()}`;
}

export function transferIn(account: string | undefined): number | undefined {
  return account !== undefined && /^#[0-9A-Z]+$/.test(account) ? parseInt(account.slice(1), 36) : undefined;
}
