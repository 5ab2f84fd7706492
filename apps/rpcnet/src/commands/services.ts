import { findHost, operate, type Operation } from '@septet/client';
import { fitsEbcdic, fromEbcdic, toEbcdic } from '@septet/codecs/ebcdic';
import { Failure, UsageError, unlessAborted } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { LONGEST_LETTER } from '@septet/rpcnet/codecs/piu';
import { explainOutcome, Lucb, Rpl, type Rnam } from '@septet/rpcnet/rnam';
import { tableOf } from './operator.ts';
import { layerAt, splitPlace } from './places.ts';
import { rnamAt } from './rnam.ts';

/** Works with one logical unit. Any request of it that fails ends the command, with its codes. */
function withUnit(
  registry: Registry,
  purpose: string,
  host: string | undefined,
  application: string,
  work: (rnam: Rnam, rpl: Rpl, operation: Operation) => Promise<void>,
): Promise<void> {
  const request = { name: purpose, at: layerAt('rpcnet-services', host), tidies: true };
  return operate(registry, request, async (operation) => {
    const { signal } = operation;
    const fail = ({ outcome }: Lucb | Rpl): never => {
      throw new Failure(`The ${purpose} failed: ${explainOutcome(outcome)}.`);
    };
    const rnam = rnamAt(operation);
    const lucb = new Lucb({ application, exlst: { lerad: fail, erad: fail } });
    await unlessAborted(rnam.openlu(lucb), signal);
    try {
      await unlessAborted(work(rnam, new Rpl({ lucb }), operation), signal);
    } finally {
      rnam.closelu(lucb);
    }
  });
}

export function inquire(
  registry: Registry,
  target: string,
  options: { from?: string; activity?: boolean; json?: boolean },
): Promise<void> {
  const { host, name: application } = splitPlace(target, 'APPLICATION', '');
  if (application && options.activity)
    throw new UsageError('--activity asks about a whole host. Leave the application out.');
  return withUnit(registry, 'inquiry', options.from, 'INQUIRE', async (rnam, rpl, { plan }) => {
    const inquiry = application ? 'application' : options.activity ? 'activity' : 'host';
    await rnam.inquire(rpl, { inquiry, destination: findHost(plan, host).name, application });
    const { name: _name, outcome: _outcome, ...answer } = rpl.result ?? { name: '', outcome: '' };
    console.log(options.json ? JSON.stringify(answer) : tableOf([answer]));
  });
}

export function sendMail(
  registry: Registry,
  to: string,
  given: string,
  options: { from?: string; as: string; box?: string; plain?: boolean },
): Promise<void> {
  const { host: destination, name: application } = splitPlace(to, 'APPLICATION');
  const text = given.normalize();
  if (text.length > LONGEST_LETTER || !fitsEbcdic(text)) {
    throw new UsageError(
      `A letter has at most ${LONGEST_LETTER} characters, all of Latin-1. Use "septet rpcnet spool send" for more.`,
    );
  }
  return withUnit(registry, 'mail', options.from, options.as, async (rnam, rpl) => {
    await rnam.mail(rpl, {
      destination,
      application,
      box: options.box ?? '',
      area: toEbcdic(text),
      guaranteed: !options.plain,
    });
  });
}

export function receiveMail(
  registry: Registry,
  at: string,
  options: { box?: string; count: number; json?: boolean },
): Promise<void> {
  const { host, name } = splitPlace(at, 'APPLICATION');
  return withUnit(registry, 'mailbox', host, name, async (rnam, rpl) => {
    for (let taken = 0; taken < options.count; taken++) {
      await rnam.mail(rpl, {
        mailOption: 'receive',
        box: options.box ?? '',
        option: 'ASY',
        area: new Uint8Array(LONGEST_LETTER),
      });
      if (taken === 0) console.error(`Waiting for mail at ${printable(at)}.`);
      await rnam.check(rpl);
      const letter = { host: rpl.destination, application: rpl.application, text: fromEbcdic(rpl.data) };
      console.log(
        options.json ? JSON.stringify(letter) : printable(`${letter.host}:${letter.application} ${letter.text}`),
      );
    }
  });
}
