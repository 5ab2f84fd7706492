import type { Outcome } from '@septet/primitives/rnam';

/** The return codes of RNAM (5.3.4). */
export const RETURN_CODES: Readonly<Record<Outcome, readonly [rtncd: number, fdbk: number, meaning: string]>> = {
  normal: [0, 0, 'the request was completed'],
  cancelTooLate: [4, 1, 'CANCEL was issued while data was being transferred'],
  cancelled: [4, 2, 'the request was cancelled'],
  unknownDestination: [4, 3, 'the network has no such host'],
  bindMessageMissing: [4, 4, 'the application requires a bind message'],
  passwordIncorrect: [4, 5, 'the password is incorrect'],
  bindRefused: [4, 6, 'the application refused the connection'],
  notInSession: [4, 7, 'the logical unit is not in session'],
  notSender: [4, 8, 'the logical unit is not the sender'],
  notReceiver: [4, 9, 'the logical unit is not the receiver'],
  inquiryIncorrect: [4, 10, 'the inquiry is incorrect'],
  inquiryUnanswered: [4, 11, 'the information is not available'],
  storageShortage: [8, 1, 'too much is waiting to be sent'],
  noLogicalUnit: [8, 2, 'no logical unit is available'],
  noPort: [8, 3, 'the application has no free port'],
  areaTooSmall: [12, 1, 'the input area is too small'],
  negativeResponse: [12, 2, 'the partner did not accept the data'],
  dataLost: [12, 3, 'incoming data was lost'],
  unreachable: [16, 1, 'the partner is unreachable'],
  shutdown: [16, 2, 'the network is being shut down'],
  applicationUnavailable: [16, 3, 'the application is not available there'],
  invalidControlBlock: [20, 1, 'the logical unit is not open'],
  zeroExit: [20, 2, 'the exit routine is missing'],
  zeroEcb: [20, 3, 'the event control block is missing'],
  inactiveChecked: [20, 4, 'CHECK was issued for an inactive request'],
  requestPending: [20, 5, 'another request is pending'],
  inactiveCancelled: [20, 6, 'CANCEL was issued with no request pending'],
  invalidOption: [20, 7, 'an option is invalid here'],
  invalidArea: [20, 8, 'the data does not fit its area or its limit'],
  invalidLength: [20, 9, 'the length of the area is invalid'],
  tooManyPorts: [20, 10, 'the application has too many ports'],
  invalidDestination: [20, 11, 'the destination is not a host name'],
  invalidApplication: [20, 12, 'a name must be 1 to 8 letters and digits'],
  invalidPassword: [20, 13, 'a password must be 1 to 8 letters and digits'],
  applicationUnacceptable: [20, 14, 'the application name is in use, or is not 1 to 8 letters and digits'],
  networkRequestPending: [20, 15, 'a MAIL or INQUIRE request is pending'],
  sessionActive: [20, 16, 'MAIL and INQUIRE cannot be used in session'],
};

/** Such as `the password is incorrect (RTNCD 4, FDBK 5)`. */
export function explainOutcome(outcome: Outcome): string {
  const [rtncd, fdbk, meaning] = RETURN_CODES[outcome];
  return `${meaning} (RTNCD ${rtncd}, FDBK ${fdbk})`;
}
