import { fromEbcdic } from '@septet/codecs/ebcdic';
import { EMPTY } from '@septet/core';
import type { Mail, Outcome } from '@septet/primitives/rnam';
import { isName, LONGEST_LETTER, nameOfNode } from '@septet/rpcnet/codecs/piu';
import type { Context, LogicalUnit, OperatorMessage, ServicesTypes } from './manager.ts';
import { post } from './peers.ts';
import { reach } from './screening.ts';
import { awaitAnswer, complete, unitAwaiting, unitsWhere } from './units.ts';
import type { MailMessage } from './wire/message.ts';

/** The Mailing Service (4.3.4.2). */

export const OPERATOR = 'OPERATOR';
const MOST_OPERATOR_MESSAGES = 100;

/** Returns the outcome, if the request has ended already. */
export function mail(context: Context, unit: LogicalUnit, request: Mail): Outcome | undefined {
  if (request.box && !isName(request.box)) return 'invalidApplication';
  const box = request.box.toUpperCase();
  if (request.option === 'receive') return void (unit.errand = { kind: 'mailbox', box });
  if (!isName(request.application)) return 'invalidApplication';
  if (request.userData.length > LONGEST_LETTER) return 'invalidArea';
  const node = reach(context, request.destination);
  if (typeof node !== 'number') return node;
  const { guaranteed } = request;
  sendLetter(context, node, {
    kind: guaranteed ? 'guaranteed' : 'plain',
    ticket: guaranteed ? awaitAnswer(context, unit, 'receipt', node) : 0,
    originator: unit.application,
    application: request.application.toUpperCase(),
    box,
    text: request.userData.slice(),
  });
  return guaranteed ? undefined : 'normal';
}

export function sendLetter(context: Context, node: number, letter: Omit<MailMessage, 'type'>): void {
  context.manager.measurements.lettersSent++;
  post(context, node, { type: 'MAIL', ...letter });
}

/** The operator's mailbox is always open, and keeps the latest letters. */
function deliver(context: Context, node: number, { originator, application, box, text }: MailMessage): boolean {
  const { manager, out } = context;
  const sender = { host: nameOfNode(out.config, node), application: originator };
  const [unit] = unitsWhere(
    context,
    (each) => each.application === application && each.errand?.kind === 'mailbox' && each.errand.box === box,
  );
  if (unit) complete(context, unit, { name: 'MAIL.confirm', outcome: 'normal', ...sender, userData: text });
  if (application !== OPERATOR) return unit !== undefined;
  const kept = manager.operatorMessages.push({ ...sender, text: fromEbcdic(text), date: out.date });
  if (kept > MOST_OPERATOR_MESSAGES) manager.operatorMessages.shift();
  return true;
}

export function takeMail(context: Context, node: number, message: MailMessage): void {
  const { kind, ticket } = message;
  if (kind === 'delivered' || kind === 'undelivered') {
    const unit = unitAwaiting(context, 'receipt', node, ticket);
    return unit && complete(context, unit, kind === 'delivered' ? 'normal' : 'applicationUnavailable');
  }
  const delivered = deliver(context, node, message);
  const { manager, out } = context;
  if (delivered) manager.measurements.lettersDelivered++;
  else out.drop('no mailbox');
  const letter = { ...message, kind: delivered ? 'delivered' : 'undelivered', text: EMPTY } as const;
  if (message.application === OPERATOR && manager.keepsMessages) {
    const receipt = kind === 'guaranteed' ? { node, restart: manager.peers.get(node)?.restart ?? 0, letter } : null;
    out.perform({ keep: [...manager.operatorMessages], receipt });
  } else if (kind === 'guaranteed') post(context, node, letter);
}

/** The operator's messages that the disk has. Those that came before they were read follow them. */
export function takeKeptMessages({ manager, out }: Context, kept: readonly OperatorMessage[]): void {
  if (manager.keepsMessages) return;
  const unsaved = manager.operatorMessages.splice(0);
  manager.keepsMessages = true;
  manager.operatorMessages.push(...[...kept, ...unsaved].slice(-MOST_OPERATOR_MESSAGES));
  if (unsaved.length > 0) out.perform({ keep: [...manager.operatorMessages], receipt: null });
}

/** A letter to the operator is acknowledged once it is on disk, unless its sender has restarted and reuses tickets. */
export function sendReceipt(
  context: Context,
  { kept, problem }: Extract<ServicesTypes['result'], { kept: unknown }>,
): void {
  if (problem) context.out.warn(`The operator's messages could not be kept: ${problem}.`);
  if (!kept || context.manager.peers.get(kept.node)?.restart !== kept.restart) return;
  post(context, kept.node, problem ? { ...kept.letter, kind: 'undelivered' } : kept.letter);
}
