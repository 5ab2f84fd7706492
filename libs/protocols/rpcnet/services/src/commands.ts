import { fitsEbcdic, toEbcdic } from '@septet/codecs/ebcdic';
import { CommandError, type Command } from '@septet/core';
import { explainOutcome, formatAddress, LONGEST_LETTER, nameOfNode } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { OPERATOR, sendLetter } from './mail.ts';
import type { Context, LogicalUnit } from './manager.ts';
import { exchangeRate } from './measurement.ts';
import { reach } from './screening.ts';
import { abort, release } from './unbinding.ts';
import { localAddress, unitsWhere } from './units.ts';

export interface UnitReport {
  readonly unit: number;
  readonly application: string;
  readonly state: LogicalUnit['state'];
  readonly pending: string | null;
}

export interface SessionReport {
  readonly unit: number;
  readonly application: string;
  readonly address: string;
  readonly partnerHost: string;
  readonly partnerApplication: string;
  readonly partnerAddress: string;
  readonly maxLength: number;
  readonly window: number;
}

function units(context: Context): UnitReport[] {
  return Array.from(context.manager.units.values(), ({ number, application, state, pending }) => ({
    unit: number,
    application,
    state,
    pending: pending?.split('.')[0] ?? null,
  })).sort((a, b) => a.unit - b.unit);
}

function sessions(context: Context): SessionReport[] {
  return [...context.manager.sessions.values()].flatMap((unit) =>
    unit.partner
      ? {
          unit: unit.number,
          application: unit.application,
          address: formatAddress(localAddress(context, unit)),
          partnerHost: nameOfNode(context.out.config, unit.partner.node),
          partnerApplication: unit.partner.application,
          partnerAddress: formatAddress(unit.partner.address),
          maxLength: unit.partner.maxLength,
          window: unit.partner.window,
        }
      : [],
  );
}

function unitNamed(context: Context, given: unknown): LogicalUnit {
  const { data } = z.object({ unit: z.int() }).safeParse(given);
  const [unit] = unitsWhere(context, ({ number }) => number === data?.unit);
  if (!unit) throw new CommandError('No logical unit has that number. The command "units" lists them.');
  return unit;
}

function tell(context: Context, given: unknown): void {
  const { data } = z.object({ host: z.string(), text: z.string() }).safeParse(given);
  if (!data || data.text.length > LONGEST_LETTER || !fitsEbcdic(data.text)) {
    throw new CommandError(`A message needs a host, and a text of at most ${LONGEST_LETTER} characters of Latin-1.`);
  }
  const node = reach(context, data.host);
  if (typeof node !== 'number') throw new CommandError(`The message was not sent: ${explainOutcome(node)}.`);
  const names = { originator: OPERATOR, application: OPERATOR, box: '' };
  sendLetter(context, node, { kind: 'plain', ticket: 0, ...names, text: toEbcdic(data.text) });
}

/** Sessions are closed, and nothing new is begun. A pending INVITE or mailbox is left for the next start. */
function shutDown(context: Context): void {
  if (context.manager.shutDown) return;
  context.manager.shutDown = true;
  for (const unit of context.manager.units.values()) {
    if (unit.partner) abort(context, unit, 'shutdown');
    else context.out.send(unit.channel, { name: 'LUSTAT.indication', outcome: 'shutdown', undelivered: 0 });
  }
}

/** The Network Operator Service (4.3.4.4) and the Measurement Service. */
const commands: Readonly<Record<string, (context: Context, given: unknown) => unknown>> = {
  units,
  sessions,
  tell,
  shutdown: shutDown,
  start: ({ manager }) => void (manager.shutDown = false),
  messages: ({ manager }) => manager.operatorMessages,
  measurements: (context) => ({ ...context.manager.measurements, exchangeRate: exchangeRate(context) }),
  close(context, given) {
    const unit = unitNamed(context, given);
    if (!unit.session)
      throw new CommandError('That logical unit is not in session. The command "sessions" lists those that are.');
    abort(context, unit, 'notInSession');
  },
  release(context, given) {
    const unit = unitNamed(context, given);
    context.out.send(unit.channel, { name: 'CLOSELU.indication' });
    release(context, unit, true);
  },
};

export function answer(context: Context, { name, arguments: given }: Command): unknown {
  if (Object.hasOwn(commands, name)) return commands[name]?.(context, given) ?? {};
  throw new CommandError(`A Network Services Manager takes the commands ${Object.keys(commands).join(', ')}.`);
}
