import { OctetWriter } from '@septet/core';
import { hangUp, octetsIn } from '../channels/receiver.ts';
import { disconnect } from '../channels/sender.ts';
import { codeOfFault, IND, REASON, type Fault } from '../wire/indicators.ts';
import type { SavedTransfer } from './effects.ts';
import { dropClaims, implicitMode, type Claim } from './reservations.ts';
import { isPresent, perform, reply, type Context, type Transfer, type User } from './server.ts';

/** What the two roles of a transfer have in common. */

export const expiryTimer = ({ saved }: Transfer): string => `expire ${saved.key}`;

export function identify(
  role: SavedTransfer['role'],
  { connection: { origin }, owner }: User,
  number: number,
): Pick<SavedTransfer, 'key' | 'origin' | 'number' | 'owner'> {
  return { key: `${role}-${origin}-${number}`, origin, number, owner };
}

export function claimFor({ server }: Context, transfer: Transfer): Claim {
  const { file, owner, role } = transfer.saved;
  return {
    file,
    owner,
    mode: implicitMode(server.claims, file, owner, role === 'receive'),
    kind: 'implicit',
    holder: transfer,
  };
}

/** A transfer takes the place of an older one with its number, which the RFAP has evidently forgotten. */
export function admit(context: Context, transfer: Transfer): boolean {
  const { server, out } = context;
  const { key } = transfer.saved;
  const former = server.transfers.get(key);
  if (former) forget(context, former);
  if ([...server.transfers.values()].filter(isUnfinished).length >= out.config.maxTransfers) return false;
  server.transfers.set(key, transfer);
  server.claims.add(claimFor(context, transfer));
  return true;
}

export function isUnfinished({ saved }: Transfer): boolean {
  return saved.phase === 'waiting' || saved.phase === 'running';
}

/** Whether an effect that has come back is still of use. */
export function isCurrent({ server }: Context, transfer: Transfer): boolean {
  return server.transfers.get(transfer.saved.key) === transfer && isUnfinished(transfer);
}

export function save(context: Context, { saved }: Transfer): void {
  perform(context, { kind: 'save', transfer: { ...saved } });
}

export function tellMaster(
  context: Context,
  { master, saved }: Transfer,
  indicator: number,
  more: ArrayLike<number> = [],
): void {
  if (!master || !isPresent(context, master)) return;
  const data = new OctetWriter().uint8(saved.number).octets(more).finish();
  reply(context, master, saved.role === 'send' ? 'SEND' : 'RECEIVE', indicator, data);
}

/** Its record is kept for a while, for a master or a partner that has missed the end. */
export function finish(context: Context, transfer: Transfer, fault?: Fault): void {
  const { server, out } = context;
  Object.assign(transfer.saved, { phase: fault ? 'failed' : 'completed', fault });
  dropClaims(server.claims, ({ holder }) => holder === transfer);
  out.count(fault ? 'transfers_failed' : 'transfers_completed');
  out.startTimer(expiryTimer(transfer), out.config.restartTimeout);
  save(context, transfer);
  tellMaster(context, transfer, fault ? IND.stopped : IND.performed, fault ? [codeOfFault(fault)] : []);
}

export function forget(context: Context, transfer: Transfer): void {
  const { server, out } = context;
  if ('sender' in transfer) disconnect(transfer.sender, out);
  else hangUp(transfer.receiver, out);
  server.transfers.delete(transfer.saved.key);
  dropClaims(server.claims, ({ holder }) => holder === transfer);
  out.stopTimer(expiryTimer(transfer));
  perform(context, { kind: 'forget', key: transfer.saved.key });
}

export function progressOf(transfer: Transfer): { octets: number; connected: boolean } {
  if ('sender' in transfer) {
    const { window, state } = transfer.sender;
    return { octets: octetsIn(window, transfer.saved.extent.length), connected: state === 'sending' };
  }
  return {
    octets: octetsIn(transfer.saved.window, transfer.saved.length),
    connected: transfer.receiver.unit !== undefined,
  };
}

/** INFORMATION. A user who asks about a transfer that has lost its master becomes its master. */
export function inform(context: Context, user: User, number: number): void {
  const answer = (indicator: number, data?: Uint8Array): void => reply(context, user, 'INFORMATION', indicator, data);
  const own = [...context.server.transfers.values()].filter(({ saved }) => saved.owner === user.owner);
  const numbered = own.filter(({ saved }) => saved.number === number);
  const orphans = numbered.filter(({ master }) => !master || !isPresent(context, master));
  const transfer = numbered.find(({ master }) => master === user) ?? orphans[0] ?? numbered[0];
  if (!transfer) return answer(own.length > 0 ? IND.INFORMATION.noneWithNumber : IND.INFORMATION.noneFromUser);
  if (orphans.includes(transfer)) transfer.master = user;
  const { phase, fault } = transfer.saved;
  if (phase === 'waiting') return answer(IND.INFORMATION.notConnected);
  if (phase === 'completed') return answer(IND.performed);
  const { octets, connected } = progressOf(transfer);
  const stoppage = fault === 'full' || fault === 'receiverStopped' ? REASON.noSpace : REASON.other;
  const reason = fault ? stoppage : connected ? REASON.none : REASON.interrupted;
  const data = new OctetWriter().uint8(reason).uint32(Math.min(octets, 2 ** 32 - 1));
  answer(
    reason === REASON.none ? IND.INFORMATION.running : IND.INFORMATION.partial,
    data.octets(fault ? [codeOfFault(fault)] : []).finish(),
  );
}
