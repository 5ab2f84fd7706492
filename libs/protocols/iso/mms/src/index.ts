export { mmsLayer, type MmsOptions } from './layer.ts';
export { parseAsText, readModel } from './model/file.ts';
export { MODEL_LIMITS, ModelError, pack } from './model/model.ts';

// For a user of the layer.
export { MmsClient, type MmsConnection } from './user/client.ts';
export { MmsAbort, MmsRefusal } from './user/errors.ts';
export { readReport, type Report } from './user/report.ts';
export { bitsOf, flagsIn, OPTIONAL_FIELDS, TRIGGERS, type Trigger } from './model/control-block.ts';
export { parseValue, type Given } from './values/parse.ts';
export { describeType, typeOf } from './values/types.ts';

// The wire.
export { simple } from './wire/data.ts';
export { decodePdu } from './wire/decode.ts';
export { mmsDissector } from './wire/dissector.ts';
export { encodePdu } from './wire/encode.ts';
export { encodeName, splitName } from './wire/names.ts';
export type { Pdu, ReportPdu } from './wire/pdu.ts';
