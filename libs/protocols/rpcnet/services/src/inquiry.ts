import type { Inquire, Inquired, Outcome } from '@septet/primitives/rnam';
import { isName } from '@septet/rpcnet/codecs/piu';
import type { Context, LogicalUnit } from './manager.ts';
import { exchangeRate } from './measurement.ts';
import { post } from './peers.ts';
import { reach } from './screening.ts';
import { awaitAnswer, complete, unitAwaiting, unitsWhere } from './units.ts';
import type { Inquiry, InquiryReply } from './wire/message.ts';

/** The Inquiry Service (4.3.4.3). These are the items of each kind of reply, in order. */
const ITEMS = {
  host: [],
  application: ['ports', 'inviting', 'sessions'],
  activity: ['ports', 'underManager', 'sessions', 'sessionsWithInquirer', 'exchangeRate'],
} as const satisfies Record<Inquire['kind'], readonly (keyof Inquired)[]>;

/** Returns the outcome, if the request has ended already. A host that is out of reach is an answer, not an error. */
export function inquire(context: Context, unit: LogicalUnit, request: Inquire): Outcome | undefined {
  const { kind } = request;
  if (kind === 'application' ? !isName(request.application) : request.application !== '') return 'inquiryIncorrect';
  const node = reach(context, request.destination);
  if (typeof node !== 'number') return node === 'unreachable' ? 'normal' : node;
  const ticket = awaitAnswer(context, unit, kind, node);
  post(context, node, { type: 'INQUIRE', kind, ticket, application: request.application.toUpperCase() });
  return undefined;
}

export function takeInquiry(context: Context, node: number, { kind, ticket, application }: Inquiry): void {
  const units = unitsWhere(context, (unit) => kind !== 'application' || unit.application === application);
  const sessions = units.filter(({ state }) => state === 'active');
  const facts = {
    ports: units.length,
    inviting: units.filter(({ state }) => state === 'invite').length,
    sessions: sessions.length,
    underManager: units.length - sessions.length,
    sessionsWithInquirer: sessions.filter(({ partner }) => partner?.node === node).length,
    exchangeRate: Math.min(exchangeRate(context), 2 ** 32 - 1),
  };
  post(context, node, { type: 'INQUIRE-REPLY', kind, ticket, items: ITEMS[kind].map((item) => facts[item]) });
}

export function takeInquiryReply(context: Context, node: number, { kind, ticket, items }: InquiryReply): void {
  const unit = unitAwaiting(context, kind, node, ticket);
  if (!unit) return;
  complete(context, unit, {
    name: 'INQUIRE.confirm',
    outcome: 'normal',
    reachable: true,
    intermediateNodes: Math.max(0, (context.manager.distances.get(node) ?? 0) - 1),
    ...(kind === 'application' && { available: (items[0] ?? 0) > 0 }),
    ...Object.fromEntries(ITEMS[kind].map((item, at) => [item, items[at] ?? 0])),
  });
}
