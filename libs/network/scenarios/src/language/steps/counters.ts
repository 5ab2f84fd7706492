import type { Statistics } from '@septet/telemetry';
import { serviceId } from '@septet/topology';
import { fold, quote } from '@septet/topology/reading';
import { Halt } from '../../stages/stage.ts';
import { COUNT_KEYS, inWords, patienceFor, readCount, readTiming } from '../sights.ts';
import type { Kind } from './verb.ts';

/** Counters are read this often, or a hundred times in a longer wait. */
const COUNTER_LOOK = 20;

function countersIn(replicas: readonly Statistics[]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const { counters, drops, retransmissions } of replicas) {
    for (const [name, value] of [counters, drops, { retransmissions }].flatMap((each) => Object.entries(each))) {
      sums.set(name, (sums.get(name) ?? 0) + value);
    }
  }
  return sums;
}

export const counter: Kind = {
  keys: ['at', 'within', ...COUNT_KEYS],
  example: '{ counter: retransmissions, at: alpha/transport, times: 1 }',
  read(subject, form, context) {
    const [service, name] = [context.service(form.need('at')), subject.text()];
    const [timing, count = { least: 1, most: Infinity }] = [readTiming(form, context), readCount(form)];
    // A layer does not declare its counters, so a mistyped one would pass for 0.
    if (count.least === 0 && fold(name) !== 'retransmissions') {
      subject.refuse(
        'only "retransmissions" may be expected to stay at 0.',
        'Expect at least 1, or count PDUs with "sent".',
      );
    }
    const place = context.layerOf(service).medium ? service.host : serviceId(service);
    return {
      text: `${place} counts ${quote(name)}${inWords(timing, count)}`,
      async play(session) {
        const patience = patienceFor(timing);
        const [end, watches] = [session.now + patience, count.most < Infinity && timing.within !== undefined];
        for (await session.stage.rest(); ;) {
          const counters = [...countersIn(await session.stage.statistics(service))];
          const [, value = 0] = counters.find(([each]) => fold(each) === fold(name)) ?? [];
          const isOver = session.now >= end;
          if (value >= count.least && value <= count.most && (isOver || !watches)) return;
          if (value > 0 && (isOver || value > count.most)) throw new Halt(`The count is ${value}.`);
          if (isOver)
            throw new Halt(`The count is 0. Its counters: ${counters.map((each) => each.join(' ')).join(', ')}.`);
          await session.until(() => false, Math.min(Math.max(COUNTER_LOOK, patience / 100), end - session.now));
        }
      },
    };
  },
};
