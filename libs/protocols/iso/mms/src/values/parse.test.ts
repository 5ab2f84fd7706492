import { expect, test } from 'vitest';
import { parseValue } from './parse.ts';
import { parseType, structureOf, typeOf } from './types.ts';

test.each([
  ['boolean', 'ON', 'true'],
  ['int8', '-128', '-128'],
  ['uint64', '0xffffffffffffffff', '18446744073709551615'],
  ['int32', ' +5.0 ', '5'],
  ['float32', '0.1', '0.1'],
  ['float32', '16777217', '16777216'],
  ['float64', '-inf', '-Infinity'],
  ['bit-string(6)', '0b01_0011', '010011'],
  ['octet-string(4)', '0A:ff', '0aff'],
  ['mms-string(2)', 'é𝄞', 'é𝄞'],
  ['utc-time', '2024-05-17 16:30+02:00', '2024-05-17T14:30:00.000Z'],
  ['utc-time', '2024-05-17T14:30:01.123456z', '2024-05-17T14:30:01.123456Z'],
])('%s takes "%s" as %s', (type, given, value) => expect(parseValue(parseType(type), given, 'x').value).toBe(value));

test.each([
  ['boolean', '2'],
  ['int8', '128'],
  ['uint8', '-1'],
  ['int32', '1.5'],
  ['int32', ''],
  ['float32', '1e39'],
  ['float32', '1,5'],
  ['bit-string(6)', '01'],
  ['bit-string(2)', '21'],
  ['octet-string(4)', 'abc'],
  ['visible-string(3)', 'four'],
  ['visible-string', 'é'],
  ['utc-time', '2023-02-30'],
  ['utc-time', '1969-12-31'],
  ['int8[2]', '1'],
])('%s refuses "%s", and says what it takes', (type, given) =>
  expect(() => parseValue(parseType(type), given, 'x')).toThrow(/^x has the type .*, which takes /),
);

test('a structure is given whole, in order or by name', () => {
  const type = structureOf('', [typeOf('boolean', 0, 'on'), typeOf('integer', 8, 'n')]);
  expect(parseValue(type, { n: '1', on: 'yes' }, 'x')).toEqual(parseValue(type, ['true', '1'], 'x'));
  expect(() => parseValue(type, { on: 'yes' }, 'x')).toThrow('takes all of on, n');
  expect(() => parseValue(type, ['yes', 'no'], 'x')).toThrow('x$n has the type int8');
});
