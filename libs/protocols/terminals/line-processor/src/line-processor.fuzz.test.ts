import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { createDevice } from './device/device.ts';
import { receive } from './device/execute.ts';
import { deviceOptions } from './device/options.ts';
import { snapshotOf } from './device/snapshot.ts';
import { CommandWriter } from './host/driver.ts';
import { paint, setUp } from './host/painter.ts';
import { handle } from './host/session.ts';
import { lineProcessorDissector } from './index.ts';
import { stream } from './testing/bench.ts';
import { parseReport } from './wire/reports.ts';

const commands = stream(
  '033 040 041 041 "pin" 033 043 042 177 177 033 045 033 046 042 042 033 047 033 052 040 042 "ab"',
);
const reports = stream('034 043 104 041 064 "a" 015 020 000 034 045 170 060 040 077 137 176 041 041 053 176 177');

test('the dissector tells the direction, and keeps text private', () => {
  const { summary, fields } = lineProcessorDissector.dissect(commands);
  expect(summary).toBe('position, text, blanks, insertLine, …');
  expect(fields.slice(0, 2)).toEqual([
    { name: 'position', offset: 0, length: 4, value: 'x 1, y 1' },
    { name: 'text', offset: 4, length: 3, privacy: 'userData' },
  ]);
  expect(lineProcessorDissector.dissect(reports).type).toBe('reports');
  expect(fuzz(lineProcessorDissector.dissect, [commands, reports], { cases }).accepted).toBeGreaterThan(0);
});

test.each(['alpha', 'graphics'])('damaged commands never take the %s screen out of shape', (model) => {
  const options = deviceOptions.parse({ model, columns: 20, rows: 6 });
  const fits = (octets) => {
    const device = createDevice(options);
    receive(device, octets);
    const { lines } = snapshotOf(device);
    if (lines.length !== 6 || !lines.every((line) => /^[ -~]{0,20}$/.test(line))) throw new Error(lines.join('\n'));
  };
  expect(fuzz(fits, [commands], { cases }).accepted).toBe(cases);
});

test('damaged reports never make the editor send a bad command', () => {
  const options = deviceOptions.parse({});
  const device = { maxX: 79, maxY: 23, processorType: 2, display: 3, delay: 0, factor: 1 };
  const edit = (octets) => {
    const writer = new CommandWriter(device);
    const session = { device, picture: setUp(writer, device), buttons: 0 };
    const editor = { lines: ['one', 'two'], row: 0, column: 0 };
    const pending = [];
    for (const octet of octets) {
      const report = parseReport(pending, octet);
      if (report && report.type !== 'malformed' && report.type !== 'request')
        handle({ session, editor, writer }, report);
    }
    paint(writer, device, session.picture, editor);
    const receiver = createDevice(options);
    receive(receiver, writer.output);
    if (receiver.failure) throw new Error(`error ${receiver.failure.code}`);
  };
  expect(fuzz(edit, [reports], { cases }).accepted).toBe(cases);
});
