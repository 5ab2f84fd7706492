export { decodePdu, encodePdu, mmsDissector, mmsLayer, type Pdu } from '@septet/iso/mms';
export { describeType, MmsAbort, MmsClient, MmsRefusal, parseValue, readReport } from '@septet/iso/mms';
export type { Given, MmsConnection, Report } from '@septet/iso/mms';
export { mmsService } from '@septet/primitives/mms';
export type { AccessResult, Data, Kind, MmsPrimitive, VariableType } from '@septet/primitives/mms';
