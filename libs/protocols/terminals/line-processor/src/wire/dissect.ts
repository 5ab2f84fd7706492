import { DecodeError, type Dissector, type Field } from '@septet/core';
import { ESCAPE, RUBOUT, SEVEN_BITS } from './codes.ts';
import { createCommandParser, parseCommand } from './commands.ts';
import { ESCORT, parseReport, REQUEST, SIGNAL } from './reports.ts';

type Unit = { readonly type: string } | undefined;
const PRIVATE = new Set(['text', 'string', 'control', 'unfinished']);
const NAMED_IN_SUMMARY = 4;

function fieldsOf(pdu: Uint8Array, parse: (octet: number) => Unit, padded: boolean): Field[] {
  const fields: Field[] = [];
  let start = 0;
  const add = (name: string, end: number, values: object = {}): void => {
    const offset =
      (name === 'text' || name === 'padding') && fields.at(-1)?.name === name ? fields.pop()?.offset : start;
    const value = Object.entries(values).map((entry) => entry.join(' '));
    const shown = PRIVATE.has(name)
      ? { privacy: 'userData' as const }
      : value.length > 0 && { value: value.join(', ') };
    fields.push({ name, offset: offset ?? start, length: end - (offset ?? start), ...shown });
    start = end;
  };
  pdu.forEach((octet, index) => {
    const unit = parse(octet);
    if (!unit) return;
    const { type, ...values } = unit;
    if (type === 'malformed') throw new DecodeError('the protocol string is malformed', start);
    if (type !== 'character') add(type, index + 1, values);
    else add(padded && (octet & SEVEN_BITS) === RUBOUT ? 'padding' : 'text', index + 1);
  });
  if (start < pdu.length) add('unfinished', pdu.length);
  return fields;
}

/** For a stretch of the stream that begins between protocol strings. The first of those tells the direction. */
export const lineProcessorDissector: Dissector = {
  protocol: 'line-processor',
  types: ['text', 'commands', 'reports'],
  fields: [
    'text',
    'padding',
    'unfinished',
    'string',
    'restart',
    'position',
    'window',
    'resumeTracking',
    'blanks',
    'deleteLine',
    'insertLine',
    'pushBug',
    'popBug',
    'clear',
    'reset',
    'open',
    'close',
    'interrogate',
    'standoutOn',
    'standoutOff',
    'coordinatesOff',
    'coordinatesOn',
    'resolution',
    'control',
    'buttons',
    'description',
    'error',
    'systemReset',
    'request',
  ],
  dissect(pdu) {
    const opening = pdu.find((octet) => [ESCAPE, ESCORT, SIGNAL, REQUEST].includes(octet));
    const parser = createCommandParser();
    const pending: number[] = [];
    const fields =
      opening === ESCAPE
        ? fieldsOf(pdu, (octet) => parseCommand(parser, octet), true)
        : fieldsOf(pdu, (octet) => parseReport(pending, octet), false);
    const names = [...new Set(fields.map(({ name }) => name))].filter((name) => name !== 'padding');
    const summary = names.slice(0, NAMED_IN_SUMMARY).join(', ') + (names.length > NAMED_IN_SUMMARY ? ', …' : '');
    const type = opening === undefined ? 'text' : opening === ESCAPE ? 'commands' : 'reports';
    return { protocol: 'line-processor', type, summary, fields, payloads: [] };
  },
};
