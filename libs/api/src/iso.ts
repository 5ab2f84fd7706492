export { acseDissector, acseLayer, decodeApdu, encodeApdu, type AcseOptions, type Apdu } from '@septet/iso/acse';
export { decodePpdu, encodePpdu, isoPresentationDissector, isoPresentationLayer } from '@septet/iso/presentation';
export type { IsoPresentationOptions, Ppdu } from '@septet/iso/presentation';
export { decodeTsdu, encodeSpdu, isoSessionDissector, isoSessionLayer } from '@septet/iso/session';
export type { IsoSessionOptions, Spdu } from '@septet/iso/session';
export { acseService, type AcsePrimitive } from '@septet/primitives/acse';
export { isoPresentationService, type IsoPresentationPrimitive } from '@septet/primitives/isopresentation';
export { isoSessionService, type IsoSessionPrimitive } from '@septet/primitives/isosession';
