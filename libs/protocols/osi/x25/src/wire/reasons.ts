/** Codes of Recommendation X.25. A DTE always gives cause 0. */
export const DTE_ORIGINATED = 0;

export const CLEARING = {
  numberBusy: 0x01,
  invalidFacilityRequest: 0x03,
  networkCongestion: 0x05,
  outOfOrder: 0x09,
  accessBarred: 0x0b,
  notObtainable: 0x0d,
  remoteProcedureError: 0x11,
  localProcedureError: 0x13,
  incompatibleDestination: 0x21,
} as const;

export const RESETTING = {
  outOfOrder: 0x01,
  remoteProcedureError: 0x03,
  localProcedureError: 0x05,
  networkCongestion: 0x07,
} as const;

export const RESTARTING = { localProcedureError: 0x01, networkCongestion: 0x03, networkOperational: 0x07 } as const;

/** X.25 Annex E, and from 128 up the codes that ISO 8208 gives a DTE. */
export const DIAGNOSTIC = {
  noInformation: 0,
  invalidSendSequence: 1,
  invalidReceiveSequence: 2,
  invalidForStateR1: 17,
  invalidForStateP1: 20,
  invalidForStateP2: 21,
  invalidForStateP3: 22,
  invalidForStateP4: 23,
  invalidForStateD1: 27,
  invalidForStateD2: 28,
  invalidForStateD3: 29,
  unidentifiablePacket: 33,
  callOnOneWayChannel: 34,
  invalidOnPermanentCircuit: 35,
  unassignedChannel: 36,
  rejectNotSubscribed: 37,
  packetTooShort: 38,
  packetTooLong: 39,
  invalidFormatIdentifier: 40,
  restartWithChannel: 41,
  unauthorizedInterruptConfirmation: 43,
  unauthorizedInterrupt: 44,
  timeExpired: 48,
  timeExpiredForCall: 49,
  timeExpiredForClear: 50,
  timeExpiredForReset: 51,
  timeExpiredForRestart: 52,
  facilityNotAllowed: 65,
  facilityParameterNotAllowed: 66,
  invalidCalledAddress: 67,
  invalidCallingAddress: 68,
  invalidFacilityLength: 69,
  noChannelAvailable: 71,
  callCollision: 72,
  inconsistentQualifier: 83,
  maintenanceAction: 122,
  timeExpiredForData: 146,
  resourceConstraint: 163,
  partiallyFullPacket: 165,
  deliveryBitNotSupported: 166,
  normalDisconnection: 241,
  abnormalDisconnection: 242,
  unrecognizableProtocol: 249,
  userResynchronization: 250,
} as const;

const CAUSES = { CLEAR: CLEARING, RESET: RESETTING, RESTART: RESTARTING };

function inWords(codes: Readonly<Record<string, number>>, code: number): string | undefined {
  const name = Object.keys(codes).find((key) => codes[key] === code);
  return name?.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function originatedByDte(cause: number): boolean {
  return cause === DTE_ORIGINATED || cause >= 0x80;
}

export function causeInWords(packet: keyof typeof CAUSES, cause: number): string {
  return originatedByDte(cause) ? 'DTE originated' : (inWords(CAUSES[packet], cause) ?? `cause ${cause}`);
}

/** `own` holds the meanings that one network gives its codes (TR/16 A2.2.3.3). */
export function diagnosticInWords(diagnostic: number, own: Readonly<Record<string, string>> = {}): string {
  const meaning = own[diagnostic] ?? inWords(DIAGNOSTIC, diagnostic);
  return `diagnostic ${diagnostic}${meaning ? ` (${meaning})` : ''}`;
}
