import { describe, expect, test } from 'vitest';
import { configure } from '../testing/bench.ts';
import { SCL } from '../testing/scl.ts';
import { describeType } from '../values/types.ts';
import { Directory } from './directory.ts';
import { unpack } from './model.ts';

const deviceOf = (file, options = {}, warnings = []) => configure({ model: 'm', ...options }, file, warnings).device;

function lookIn(file) {
  const directory = new Directory(unpack(deviceOf(file)));
  const at = (name) => `${describeType(directory.find(name).type)} ${directory.initialOf(directory.find(name)).value}`;
  return { directory, at };
}

const YAML = `revision: 1.10
variables:
  D/A$b: Float32 = 1.5
  D/A$bits: bit-string(4) = 0011
  D/row: int16[3] = 1, -2, 0x10
  label: visible-string(8) = "a = b"
`;

describe('an SCL file', () => {
  test('gives domains, nodes, functional constraints, types and values', () => {
    const { directory, at } = lookIn(SCL);
    expect(directory.model.identity).toEqual({ vendor: 'Maker', model: 'Relay', revision: '2.10' });
    expect(directory.domains).toEqual(['F1CTRL', 'Meter']);
    expect(directory.find('F1CTRL/Q0CSWI1').type.components.map(({ name }) => name)).toEqual(['ST', 'CO', 'CF']);
    expect(
      [
        'F1CTRL/LLN0$DC$NamPlt$vendor',
        'F1CTRL/LLN0$EX$NamPlt$ldNs',
        'F1CTRL/Q0CSWI1$ST$Pos$stVal',
        'F1CTRL/Q0CSWI1$CF$Pos$ctlModel',
        'Meter/MHAI1$MX$HA$phsA(1)$mag$f',
        'Meter/MHAI1$MX$HA$phsA(2)$mag$f',
        'F1CTRL/LLN0$RP$Fast02$TrgOps',
      ].map(at),
    ).toEqual([
      'visible-string(255) Maker & Sons',
      'visible-string(255) IEC 61850-7-4:2007',
      'bit-string(2) 01',
      'int8 3',
      'float32 2.5',
      'float32 0',
      'bit-string(6) 010011',
    ]);
    expect(directory.find('Meter/MHAI1$MX$HA$phsA(3)')).toBeUndefined();
    expect([...directory.controls]).toEqual(['RP$Fast01', 'RP$Fast02', 'BR$Kept'].map((name) => `F1CTRL/LLN0$${name}`));
    expect([...directory.lists]).toEqual([
      ['F1CTRL/LLN0$Status', ['F1CTRL/Q0CSWI1$ST$Pos', 'Meter/MHAI1$MX$HA$phsA(1)$mag$f']],
    ]);
  });

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${SCL.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${SCL.replace('UTF-8', 'UTF-16')}`, 'utf16le')],
    ['Latin-1', Buffer.from(SCL.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
    ['blank lines first', `\n\n${SCL}`],
    ['a prefix', SCL.replace(/<(\/?)(?=[A-Z])/g, '<$1scl:').replace('xmlns=', 'xmlns:scl=')],
    ['other letter cases', SCL.replace('FLOAT32', 'Float32').replace('buffered="true"', 'buffered="True"')],
  ])('with %s gives the same device', (_form, file) => expect(deviceOf(file)).toEqual(deviceOf(SCL)));

  test('with a value that does not fit, or a member that is absent, loads with a warning', () => {
    const warnings = [];
    deviceOf(SCL.replace('2.5', 'n/a').replace('doName="Pos"', 'doName="Gone"'), {}, warnings);
    expect(warnings).toEqual([
      'm:12: a data set has F1CTRL/Q0CSWI1$ST$Gone, which does not exist.',
      expect.stringMatching(/^m:33: a value is left out: f has the type float32/),
    ]);
  });

  test('with several servers needs one to be chosen', () => {
    const two = SCL.replace(/<IED name="F1"[^]*<\/IED>/, (ied) => ied + ied.replace('F1', 'F2'));
    expect(() => deviceOf(two)).toThrow(/several IEDs.\nChoose one with the option "ied": F1, F2/);
    expect(new Directory(unpack(deviceOf(two, { ied: 'f2' }))).domains).toContain('F2CTRL');
  });

  test('with a thousand nodes of one type makes a plan that grows only by their names', () => {
    const nodes = Array.from({ length: 1000 }, (_, n) => `<LN lnClass="CSWI" inst="${n}" lnType="Switch"/>`).join('');
    expect(JSON.stringify(deviceOf(SCL.replace('</LN0>', `</LN0>${nodes}`))).length).toBeLessThan(35_000);
  });

  test.each([
    [SCL.replace('id="DPC"', 'id="Other"'), /m:40: there is no DOType "DPC"/],
    [SCL.replace('bType="FLOAT32"', 'bType="Struct" type="Analogue"'), /holds itself/],
    [SCL.replace('count="maxPts"', 'count="4000000000"'), /may have 1000000 variables/],
    [SCL.replace('Dbpos', 'Position'), /"Position" is not a bType/],
    [SCL.slice(0, 900), /not well-formed XML/],
    ['<svg/>', /XML, but not SCL/],
  ])('that is wrong is refused with the cause: %#', (file, cause) => expect(() => deviceOf(file)).toThrow(cause));
});

describe('a YAML file', () => {
  test('keeps every value as it is written', () => {
    const { directory, at } = lookIn(YAML);
    expect(directory.model.identity.revision).toBe('1.10');
    expect(['D/A$b', 'D/A$bits', 'D/row(2)', 'label'].map(at)).toEqual([
      'float32 1.5',
      'bit-string(4) 0011',
      'int16 16',
      'visible-string(8) a = b',
    ]);
    expect(directory.variablesIn('D')).toEqual(['A', 'A$b', 'A$bits', 'row']);
  });

  test.each([
    ['UTF-16 and CRLF', Buffer.from(`\ufeff${YAML.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['capitals and an empty key', `${YAML.replace('variables', 'Variables')}lists:\n`],
  ])('with %s gives the same device', (_form, file) => expect(deviceOf(file)).toEqual(deviceOf(YAML)));

  test.each([
    ['  D/x: floaty', /m:7: "floaty" is not a type/],
    ['  D/x: int8 = 200', /m:7: D\/x has the type int8, which takes a whole number from -128 to 127/],
    ['  D/x: { type: int8 }', /m:7: variables.D\/x: expected a type and perhaps a value/],
    ['  D/A: int8', /m:7: D\/A clashes/],
    ['  D/row: int8', /m:7: D\/row is given twice/],
    ['  D/a b: int8', /m:7: "D\/a b" is not an MMS name/],
    ['lists: { D/L: [D/y] }', /m:7: there is no variable D\/y/],
    ['reports: { D/N$RP$r: { list: D/L } }', /m:7: there is no list D\/L/],
    ['colour: red', /m:7: colour/],
  ])('with "%s" is refused at that line', (line, cause) => expect(() => deviceOf(YAML + line)).toThrow(cause));
});
