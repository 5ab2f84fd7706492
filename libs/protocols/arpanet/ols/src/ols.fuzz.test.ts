import { bytes, EMPTY } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { createPrinter, print } from './devices/printer.ts';
import { createScope, display } from './devices/scope.ts';
import { createConsole, press } from './system/console.ts';
import { keysFor } from './wire/keys.ts';
import { decodeRecords, encodeRecord } from './wire/record.ts';

test('damaged records are shown or refused', () => {
  const samples = ['01 00 28 00 59 BC C1 49', '82 00 48 5C 00 00 00 00 0F FF 0F FF', '03 00 30 00 70 FF F0 02 47'].map(
    bytes,
  );
  const show = (octets) => {
    const [scope, printer] = [createScope(), createPrinter()];
    for (const record of decodeRecords(EMPTY, octets).records) {
      display(scope, record);
      print(printer, record);
    }
  };
  const { accepted, refused } = fuzz(show, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('no keys make the On-Line System fail', () => {
  const lines = [
    '1/(x²-1)\n{LIST}',
    'range -1e308,1e9\nmark α\n2^x\n',
    'y=sqrt(π)¬\n',
    '{TYPE}a{UP}{REAL}1e308*x{BACK}x\n',
  ];
  const samples = lines.map((line) => Uint8Array.from(keysFor(line)));
  const type = (keys) => {
    const console = { ...createConsole(), level: 'real' };
    for (const key of keys) press(console, key, []).forEach(encodeRecord);
  };
  expect(fuzz(type, samples, { cases: Math.ceil(cases / 10) }).refused).toBe(0);
});
