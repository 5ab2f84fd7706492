import { didYouMean, type PlannedService } from '@septet/topology';
import { counted } from '@septet/traces';
import { Copy } from '../../copy.ts';
import { LIMITS, showTime } from '../../limits.ts';
import type { Session } from '../../session.ts';
import { Halt } from '../../stages/stage.ts';
import type { Context } from '../context.ts';
import { DATA_KEYS, readUnit, showUnit } from '../data.ts';
import type { Entry } from '../form.ts';
import { inWords, readTiming } from '../sights.ts';
import { patienceOf, type Kind, type Verb } from './verb.ts';

/** A file of a host, as `HOST:NAME`. */
function readPlace(entry: Entry, context: Context): { host: string; name: string; label: string } {
  const [, host, name] = /^([^:]+):(.+)$/.exec(entry.text()) ?? [];
  if (host === undefined || name === undefined) entry.wrong("a host and a file's name", 'Write it as beta:report.');
  return { host: context.host(entry, host), name, label: `${context.host(entry, host)}:${name}` };
}

async function awaitCopy(session: Session, label: string, patience: number): ReturnType<Copy['verified']> {
  const copy = session.copies.get(label) as Copy;
  if (await session.until(() => copy.ended, patience)) return copy.verified();
  throw new Halt(`The copy had not ended after ${showTime(patience)}.`);
}

export const copy: Verb = (entry, context) => {
  const form = entry.form(
    ['from', 'to', 'checkpoint', 'wait', 'within', ...DATA_KEYS],
    '{ size: 100kB, from: alpha, to: beta:report }',
  );
  const { plan, fileProtocols: protocols } = context.surroundings;
  const [from, to] = [context.host(form.need('from')), readPlace(form.need('to'), context)];
  const serving = (host: string, layer: string): PlannedService | undefined =>
    plan.services.find((each) => each.host === host && each.layer === layer);
  const protocol = protocols.find(({ layer }) => serving(to.host, layer));
  if (!protocol) {
    const layers = protocols.map(({ layer }) => `"${layer}"`).join(' or ');
    return form.need('to').refuse(`${to.host} serves no files.`, `Put the layer ${layers} on top of its stack.`);
  }
  const { layer, entryLayer = layer } = protocol;
  const entrance =
    serving(from, entryLayer) ?? form.need('from').refuse(`${from} has no "${entryLayer}" layer.`, 'Add it.');
  for (const service of [entrance, serving(to.host, layer) as PlannedService]) context.named(service, entry);
  const octets = readUnit(...form.oneOf(DATA_KEYS), context);
  const [waits, patience] = [form.get('wait')?.flag() ?? true, patienceOf(form, context)];
  const checkpoint = form.get('checkpoint')?.size();
  if (checkpoint !== undefined && (checkpoint === 0 || octets.length / checkpoint > LIMITS.units)) {
    form.need('checkpoint').refuse(`a copy may have at most ${LIMITS.units} checkpoints.`, 'Put them further apart.');
  }
  context.cast.copiers.add(entrance);
  context.copies.add(to.label);
  return {
    text: `copy ${showUnit(octets)} from ${from} to ${to.label}`,
    async play(session) {
      if (session.copies.get(to.label)?.ended === false) throw new Halt('The last copy to there has not ended.');
      const network = { plan, protocols, bus: session.busOf(from) };
      session.copies.set(to.label, new Copy(session.stage, network, { octets, checkpoint, from, to }, session.cause));
      if (waits) await awaitCopy(session, to.label, patience);
    },
  };
};

export const copied: Kind = {
  keys: ['restarts', 'resentAtMost', 'within'],
  example: '{ copied: beta:report }',
  read(subject, form, context) {
    const { label } = readPlace(subject, context);
    if (!context.copies.has(label)) {
      const remedy =
        context.copies.size > 0 ? didYouMean(label, [...context.copies]) : 'Put a "copy" before this step.';
      subject.refuse(`no earlier step copies to ${label}.`, remedy);
    }
    const [restarts, resent] = [form.get('restarts')?.count(0, LIMITS.steps), form.get('resentAtMost')?.size()];
    const patience = patienceOf(form, context);
    const details = [
      restarts === undefined ? '' : `, after ${counted(restarts, 'restart')}`,
      resent === undefined ? '' : `, with at most ${counted(resent, 'octet')} sent again`,
    ];
    return {
      text: `${label} is copied whole${details.join('')}${inWords(readTiming(form, context))}`,
      async play(session) {
        const progress = await awaitCopy(session, label, patience);
        if (progress.restarts === (restarts ?? progress.restarts) && progress.resent <= (resent ?? Infinity)) return;
        throw new Halt(
          `It took ${counted(progress.restarts, 'restart')}, and ${counted(progress.resent, 'octet')} went again.`,
        );
      },
    };
  },
};
