export { decodeBytes, encodeBytes } from '@septet/arpanet/codecs/sockets';
export { createPrinter, createScope, display, olsLayer, olsUserLayer, print } from '@septet/arpanet/ols';
export { decodeRecords, encodeRecord, KEY, keysFor, loginKeys, type OlsRecord } from '@septet/arpanet/ols';
export { iecService, type IecPrimitive } from '@septet/primitives/iec';
export { ncpService, type NcpPrimitive } from '@septet/primitives/ncp';
export { olsService, type OlsPrimitive } from '@septet/primitives/ols';
export { decodeJobs, encodeJobs, encodeRequest, iecLayer, takeRequest } from '@septet/arpanet/iec';
export { ncpDissector, ncpLayer } from '@septet/arpanet/ncp';
