import { ordinal, type Rule } from '@septet/core';

const time = (milliseconds: number): string =>
  milliseconds >= 1000 ? `${milliseconds / 1000} s` : `${milliseconds} ms`;

function occurrences({ nth, every, chance }: Rule): string {
  const range = ([first, last]: readonly [number, number?]): string =>
    ordinal(first) + (last === first ? '' : last === undefined ? ' and every later' : ` to ${ordinal(last)}`);
  const all = every && every > 1 ? `every ${ordinal(every)}` : 'every';
  const chosen = nth ? `${every ? `${all} of ` : ''}the ${nth.map(range).join(', ')}` : all;
  return chance === undefined ? chosen : `with a chance of ${Number((100 * chance).toPrecision(6))}% ${chosen}`;
}

function manner({ action, by, jitter, behind = 1, bitRate }: Rule): string {
  if (action === 'delay') return jitter ? `by ${time(by ?? 0)} to ${time((by ?? 0) + jitter)}` : `by ${time(by ?? 0)}`;
  if (action === 'reorder') return `behind the next${behind > 1 ? ` ${behind}` : ''}`;
  return action === 'throttle' ? `to ${bitRate} bit/s` : '';
}

/** A rule in words, such as `drop the 3rd cotp DT from alpha`. */
export function describeRule(rule: Rule): string {
  const { action, protocol, pdu = 'PDU', where, field, bits = 1, mask, from, to, on, after, retransmissions } = rule;
  const damage = mask ? `bits 0x${mask.toString(16)}` : `${bits} ${bits === 1 ? 'bit' : 'bits'}`;
  const values = Object.entries(where ?? {}).map(([name, value]) => `${name} ${value}`);
  return [
    action === 'cut' ? 'cut off' : action,
    field && `${damage} of ${field} in`,
    occurrences(rule),
    protocol ? `${protocol} ${pdu}` : on?.includes('/') ? 'PDU' : 'frame',
    where && `with ${values.join(' and ')}`,
    from && `from ${from}`,
    to && `to ${to}`,
    on && `on ${on}`,
    manner(rule),
    after && `after ${time(after)}`,
    rule.for && `for ${time(rule.for)}`,
    retransmissions !== undefined && `(retransmissions ${retransmissions ? 'count' : 'pass'})`,
  ]
    .filter(Boolean)
    .join(' ');
}
