export { adaptorLayer, ipeDissector, type AdaptorOptions } from '@septet/osi/ipe';
export { adaptorService, type AdaptorPrimitive } from '@septet/primitives/adaptor';
