import { OPERATION } from '../wire/message.ts';
import type { Bulk, Context, Notice, Party, Withdrawal } from './client.ts';
import { join, leave, request } from './connections.ts';

/**
 * Makes an RFAC forget a transfer that has been given up. Merely to leave is not enough: an RFAC that is out of reach
 * just then takes that for its master's failure, and so keeps the file reserved and goes on calling its partner.
 */
export function withdraw(context: Context, { channel, number }: Bulk, party: Party, side: string): void {
  const { client, out } = context;
  const key = `${channel}/${side}`;
  const withdrawal = { key, party, number, deadline: out.now + out.config.restartTimeout };
  (client.withdrawals ??= new Map()).set(key, withdrawal);
  out.startTimer(timerOf(withdrawal), out.config.retryInterval);
  if (party.identified) resign(context, withdrawal);
}

export function withdrawalsOf({ client }: Context): Withdrawal[] {
  return [...(client.withdrawals?.values() ?? [])];
}

export function withdrawalNotice(context: Context, withdrawal: Withdrawal, notice: Notice): void {
  if (notice.kind === 'linked') resign(context, withdrawal);
  else if (notice.kind === 'reply' && notice.reply.operation === OPERATION.CLEARID) end(context, withdrawal);
}

export function withdrawalTimeout(context: Context, withdrawal: Withdrawal): void {
  const { out } = context;
  if (out.now >= withdrawal.deadline) return end(context, withdrawal);
  out.startTimer(timerOf(withdrawal), out.config.retryInterval);
  if (!withdrawal.party.connection) join(context, withdrawal.party, null);
}

const timerOf = ({ key }: Withdrawal): string => `withdrawal ${key}`;

/** INFORMATION makes this user the master again, if it was not, and CLEARID then ends its transfer. */
function resign(context: Context, { party, number }: Withdrawal): void {
  request(context, party, { type: 'INFORMATION', transfer: number });
  request(context, party, { type: 'CLEARID' });
}

function end(context: Context, withdrawal: Withdrawal): void {
  context.client.withdrawals?.delete(withdrawal.key);
  context.out.stopTimer(timerOf(withdrawal));
  leave(context, withdrawal.party);
}
