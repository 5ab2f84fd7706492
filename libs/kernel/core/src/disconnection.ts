/** Reasons of N-DISCONNECT that every network service understands. Some put them on the wire, so they are fixed. */
export const DISCONNECTION = { normal: 241, abnormal: 242 } as const;

/** Whether the user at the other end released a network connection in good order, after all its data. */
export function isNormalDisconnection({ originator, reason }: { originator: string; reason: number }): boolean {
  return originator === 'user' && (reason === 0 || reason === DISCONNECTION.normal);
}
