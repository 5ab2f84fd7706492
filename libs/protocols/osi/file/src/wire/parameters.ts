import type { MessageName } from './messages.ts';
import * as value from './values.ts';

export interface Parameter {
  readonly type: number;
  /** As the standard names it. */
  readonly label: string;
  /** Where a message keeps it; nowhere, if it has only one legal value. */
  readonly key: string | undefined;
  /** Its value type; or, for an aggregate that is encoded recursively, its own parameters. */
  readonly content: value.ValueType<unknown> | readonly Parameter[];
  readonly repeated?: true;
  readonly mandatory?: true;
  readonly secret?: true;
  /** A message keeps it under `attributes`. */
  readonly attribute?: true;
}

type Traits = Pick<Parameter, 'repeated' | 'mandatory' | 'secret' | 'attribute'>;

function row(
  type: number,
  label: string,
  key: Parameter['key'],
  content: Parameter['content'],
  traits?: Traits,
): Parameter {
  return { type, label, key, content, ...traits };
}

const [mandatory, repeated, secret, attribute] = [true, true, true, true] as const;
const identification = value.characters(8);

/** Table 4.3/11. */
const AUTHENTICATION = [
  row(1, 'user-identification', 'user', identification),
  row(2, 'user-password', 'password', identification, { secret }),
  row(3, 'account-identification', 'account', identification),
];

/** Table 4.3/6. */
const HISTORY = [
  row(56, 'creation-date', 'creationDate', value.date),
  row(57, 'creation-user-id', 'creationUser', identification),
  row(58, 'last-access-date', 'lastAccessDate', value.date),
  row(59, 'last-access-user-id', 'lastAccessUser', identification),
  row(60, 'last-modif-date', 'lastModificationDate', value.date),
  row(61, 'last-modif-user-id', 'lastModificationUser', identification),
  row(62, 'total-number-of-accesses', 'accesses', value.numeric(4)),
  row(63, 'total-number-of-modif', 'modifications', value.numeric(4)),
];

/** Table 4.3/7. */
const GLOBAL = [
  row(1, 'file-structure', 'structure', value.symbolic('flat', 'unstructured')),
  row(2, 'file-data-type', 'dataType', value.symbolic('character', 'transparent', 'heterogeneous')),
  row(3, 'file-current-size', 'currentSize', value.numeric(4)),
  row(4, 'file-maximum-size', 'maximumSize', value.numeric(4)),
];

/** Table 4.3/8. */
const RECORD = [
  row(5, 'record-size-type', 'sizeType', value.symbolic('fixed', 'variable')),
  row(6, 'record-size', 'size', value.numeric(4)),
  row(7, 'record-sequence', 'sequence', value.symbolic('byPosition', 'byKey')),
  row(8, 'direct-access', 'directAccess', value.symbolic('none', 'byPosition', 'byKey')),
];

/** Table 4.3/9. */
const KEY = [
  row(9, 'key-position', 'position', value.numeric(2)),
  row(10, 'key-length', 'length', value.numeric(2)),
  row(11, 'key-field-rank', 'fieldRank', value.numeric(2)),
];

/** Table 4.3/10. */
const FIELD = [
  row(12, 'field-rank', 'rank', value.numeric(2), { mandatory }),
  row(13, 'field-data-type', 'dataType', value.fieldDataType, { mandatory }),
  row(14, 'field-size', 'size', value.numeric(1), { mandatory }),
  row(15, 'field-complement', 'complement', value.numeric(1)),
];

/** Table 4.3/2. */
export const PARAMETERS: readonly Parameter[] = [
  row(1, 'diagnostic', 'diagnostics', value.diagnostic, { repeated }),
  row(2, 'protocol-definition', 'protocol', value.protocolDefinition),
  row(3, 'file-name', 'fileName', value.characters(64)),
  row(4, 'file-passwords', 'filePasswords', value.characters(32), { secret }),
  row(5, 'access-control-list', 'accessControlList', value.symbolic(false, true), { attribute }),
  row(6, 'access-mode', undefined, value.symbolic('inSequence')),
  row(7, 'processing-mode', 'processingMode', value.symbolic('read', 'write', 'append')),
  row(8, 'lock', 'lock', value.symbolic('exclusive', 'sharedRead', 'sharedUpdate')),
  row(9, 'failure-option', 'rollback', value.flag),
  row(10, 'grouping-option', 'grouping', value.flag),
  row(11, 'authentication', 'authentication', AUTHENTICATION),
  row(16, 'open-identification', 'openIdentification', value.numeric(4)),
  row(17, 'restart-position', 'restartPosition', value.position),
  row(24, 'clash-option', 'clashOption', value.symbolic('reject', 'keep', 'replace')),
  row(25, 'reversible-mapping', 'reversibleMapping', value.symbolic(false, true)),
  row(26, 'requested-attributes', 'requestedAttributes', value.bitMap('history', 'global', 'record', 'key', 'field')),
  row(28, 'history-attributes', 'history', HISTORY, { attribute }),
  row(29, 'global-attributes', 'global', GLOBAL, { attribute }),
  row(30, 'record-attributes', 'record', RECORD, { attribute }),
  row(31, 'key-attributes', 'key', KEY, { attribute }),
  row(32, 'field-attributes', 'fields', FIELD, { attribute, repeated }),
  row(62, 'special-conventions', 'specialConventions', value.transparent(2), { repeated }),
  row(63, 'special-information', 'specialInformation', value.transparent(), { repeated }),
];

/** The parameters that diagnostics point to. */
export const PARAMETER = {
  protocolDefinition: { type: 2 },
  fileName: { type: 3 },
  accessControlList: { type: 5 },
  openIdentification: { type: 16 },
  restartPosition: { type: 17 },
  fileStructure: { aggregate: 29, type: 1 },
  fileDataType: { aggregate: 29, type: 2 },
  recordAttributes: { type: 30 },
  recordSizeType: { aggregate: 30, type: 5 },
  recordSize: { aggregate: 30, type: 6 },
  keyAttributes: { type: 31 },
  keyPosition: { aggregate: 31, type: 9 },
  keyLength: { aggregate: 31, type: 10 },
  keyFieldRank: { aggregate: 31, type: 11 },
  fieldAttributes: { type: 32 },
  fieldRank: { aggregate: 32, type: 12 },
  fieldSize: { aggregate: 32, type: 14 },
  fieldComplement: { aggregate: 32, type: 15 },
  specialInformation: { type: 63 },
} as const;

export function only(...types: number[]): Parameter[] {
  return PARAMETERS.filter(({ type }) => types.includes(type));
}

const [REQUEST, RESPONSE] = [only(63), only(1, 63)];

/** Clause 4.2. It puts access-control-list in no message, so that goes with the other attributes. */
export const CONTENTS: Readonly<Record<MessageName, readonly Parameter[]>> = {
  SP: only(2, 10, 11, 62),
  SPR: only(1, 2, 62),
  SL: only(3, 4, 63),
  CR: only(3, 4, 5, 24, 25, 29, 30, 31, 32, 63),
  RA: only(26, 63),
  RAR: only(1, 5, 28, 29, 30, 31, 32, 63),
  OP: only(6, 7, 8, 9, 16, 17, 63),
  OPR: only(1, 17, 63),
  ...{ RL: REQUEST, DL: REQUEST, CL: REQUEST, BT: REQUEST },
  ...{ SLR: RESPONSE, CRR: RESPONSE, RLR: RESPONSE, DLR: RESPONSE, CLR: RESPONSE, BTR: RESPONSE },
  ...{ ET: [], ETR: [], DATA: [] },
};

export function isAggregate(content: Parameter['content']): content is readonly Parameter[] {
  return Array.isArray(content);
}
