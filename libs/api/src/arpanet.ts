export { decodeBytes, encodeBytes } from '@septet/codecs/sockets';
export { createPrinter, createScope, display, olsLayer, olsUserLayer, print } from '@septet/graphics/ols';
export { decodeRecords, encodeRecord, KEY, keysFor, loginKeys, type OlsRecord } from '@septet/graphics/ols';
export { iecService, type IecPrimitive } from '@septet/primitives/iec';
export { ncpService, type NcpPrimitive } from '@septet/primitives/ncp';
export { olsService, type OlsPrimitive } from '@septet/primitives/ols';
export { decodeJobs, encodeJobs, encodeRequest, iecLayer, takeRequest } from '@septet/terminals/iec';
export { ncpDissector, ncpLayer } from '@septet/terminals/ncp';
