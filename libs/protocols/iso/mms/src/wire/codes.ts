// The names that the ASN.1 module of ISO 9506-2 gives to tags and codes. A name's place in its list is its number.
import { EncodeError } from '@septet/core';

export type Codes = readonly string[];

const words = (text: string): Codes => text.trim().split(/\s+/);

export const nameOf = (codes: Codes | undefined, code: number): string =>
  codes?.[code] === undefined || codes[code] === '-' ? String(code) : codes[code];

export function codeOf(codes: Codes | undefined, name: string): number {
  const code = codes?.indexOf(name) ?? -1;
  if (code >= 0) return code;
  if (/^\d{1,6}$/.test(name)) return Number(name);
  throw new EncodeError(`"${name}" is not one of ${codes?.join(', ')}`);
}

export const PDU_TYPES = words(`
  confirmed-RequestPDU confirmed-ResponsePDU confirmed-ErrorPDU unconfirmed-PDU rejectPDU
  cancel-RequestPDU cancel-ResponsePDU cancel-ErrorPDU initiate-RequestPDU initiate-ResponsePDU initiate-ErrorPDU
  conclude-RequestPDU conclude-ResponsePDU conclude-ErrorPDU`);

const FIRST_EDITION = words(`
  status getNameList identify rename read write getVariableAccessAttributes defineNamedVariable
  defineScatteredAccess getScatteredAccessAttributes deleteVariableAccess defineNamedVariableList
  getNamedVariableListAttributes deleteNamedVariableList defineNamedType getNamedTypeAttributes deleteNamedType
  input output takeControl relinquishControl defineSemaphore deleteSemaphore reportSemaphoreStatus
  reportPoolSemaphoreStatus reportSemaphoreEntryStatus initiateDownloadSequence downloadSegment
  terminateDownloadSequence initiateUploadSequence uploadSegment terminateUploadSequence requestDomainDownload
  requestDomainUpload loadDomainContent storeDomainContent deleteDomain getDomainAttributes createProgramInvocation
  deleteProgramInvocation start stop resume reset kill getProgramInvocationAttributes obtainFile defineEventCondition
  deleteEventCondition getEventConditionAttributes reportEventConditionStatus alterEventConditionMonitoring
  triggerEvent defineEventAction deleteEventAction getEventActionAttributes reportEventActionStatus
  defineEventEnrollment deleteEventEnrollment alterEventEnrollment reportEventEnrollmentStatus
  getEventEnrollmentAttributes acknowledgeEventNotification getAlarmSummary getAlarmEnrollmentSummary readJournal
  writeJournal initializeJournal reportJournalStatus createJournal deleteJournal getCapabilityList fileOpen fileRead
  fileClose fileRename fileDelete fileDirectory`);

export const CONFIRMED_SERVICES: Codes = [
  ...FIRST_EDITION,
  ...words(`additionalService - getDataExchangeAttributes exchangeData defineAccessControlList
    getAccessControlListAttributes reportAccessControlledObjects deleteAccessControlList changeAccessControl`),
];

export const UNCONFIRMED_SERVICES = words('informationReport unsolicitedStatus eventNotification');

/** The bits of ServiceSupportOptions. */
export const SUPPORT_OPTIONS: Codes = [
  ...FIRST_EDITION,
  ...words(`unsolicitedStatus informationReport eventNotification attachToEventCondition attachToSemaphore
    conclude cancel`),
];

export const OBJECT_CLASSES = words(`
  namedVariable scatteredAccess namedVariableList namedType semaphore eventCondition eventAction eventEnrollment
  journal domain programInvocation operatorStation dataExchange accessControlList`);

export const LOGICAL_STATUSES = words(`
  state-changes-allowed no-state-changes-allowed limited-services-allowed support-services-allowed`);
export const PHYSICAL_STATUSES = words('operational partially-operational inoperable needs-commissioning');

export const DATA_ACCESS_ERRORS = words(`
  object-invalidated hardware-fault temporarily-unavailable object-access-denied object-undefined invalid-address
  type-unsupported type-inconsistent object-attribute-inconsistent object-access-unsupported object-non-existent
  object-value-invalid`);

/** A CHOICE whose alternatives each have codes of their own. */
export interface CodedChoice {
  readonly alternatives: Codes;
  readonly codes: readonly Codes[];
}

const codedChoice = (table: Record<string, string>): CodedChoice => ({
  alternatives: Object.keys(table),
  codes: Object.values(table).map(words),
});

export const SERVICE_ERRORS = codedChoice({
  'vmd-state': 'other vmd-state-conflict vmd-operational-problem domain-transfer-problem state-machine-id-invalid',
  'application-reference':
    'other application-unreachable connection-lost application-reference-invalid context-unsupported',
  definition: `other object-undefined invalid-address type-unsupported type-inconsistent object-exists
    object-attribute-inconsistent`,
  resource: `other memory-unavailable processor-resource-unavailable mass-storage-unavailable capability-unavailable
    capability-unknown`,
  service:
    'other primitives-out-of-sequence object-state-conflict pdu-size continuation-invalid object-constraint-conflict',
  'service-preempt': 'other timeout deadlock cancel',
  'time-resolution': 'other unsupportable-time-resolution',
  access: 'other object-access-unsupported object-non-existent object-access-denied object-invalidated',
  initiate: `other version-incompatible max-segment-insufficient max-services-outstanding-calling-insufficient
    max-services-outstanding-called-insufficient service-CBB-insufficient parameter-CBB-insufficient
    nesting-level-insufficient`,
  conclude: 'other further-communication-required',
  cancel: 'other invoke-id-unknown cancel-not-possible',
  file: `other filename-ambiguous file-busy filename-syntax-error content-type-invalid position-invalid
    file-access-denied file-non-existent duplicate-filename insufficient-space-in-filestore`,
  others: '-',
});

export const REJECT_REASONS = codedChoice({
  '-': '-',
  'confirmed-requestPDU': `other unrecognized-service unrecognized-modifier invalid-invokeID invalid-argument
    invalid-modifier max-serv-outstanding-exceeded - max-recursion-exceeded value-out-of-range`,
  'confirmed-responsePDU':
    'other unrecognized-service invalid-invokeID invalid-result - max-recursion-exceeded value-out-of-range',
  'confirmed-errorPDU': 'other unrecognized-service invalid-invokeID invalid-serviceError value-out-of-range',
  unconfirmedPDU: 'other unrecognized-service invalid-argument max-recursion-exceeded value-out-of-range',
  'pdu-error': 'unknown-pdu-type invalid-pdu illegal-acse-mapping',
  'cancel-requestPDU': 'other invalid-invokeID',
  'cancel-responsePDU': 'other invalid-invokeID',
  'cancel-errorPDU': 'other invalid-invokeID invalid-serviceError value-out-of-range',
  'conclude-requestPDU': 'other invalid-argument',
  'conclude-responsePDU': 'other invalid-result',
  'conclude-errorPDU': 'other invalid-serviceError value-out-of-range',
});
