import { MmsRefusal, typeOf } from '@septet/iso/mms';
import { expect, test } from 'vitest';
import { lookUp, lookUpOne } from './names.ts';

const VARIABLES = ['D/N$ST$Pos', 'D/N$CF$Pos', 'D/N$ST$Pos$stVal', 'D/N$MX$row(2)$f', 'alone'];
const absent = () => Promise.reject(new MmsRefusal('object-non-existent'));

/** Like libiec61850's server, it must not be asked for the type of an absent name that has no domain. */
const client = {
  read: async ({ variables }) =>
    variables.map((name) => (VARIABLES.includes(name) ? {} : { failure: 'object-non-existent' })),
  membersOf: async (name) => (name === 'D/N$Set' ? ['alone'] : absent()),
  async typeOf(name) {
    if (VARIABLES.includes(name)) return typeOf('boolean');
    return name.includes('/') ? absent() : expect.unreachable(`${name} would get no answer`);
  },
};

test.each([
  ['D/N$ST$Pos$stVal', ['D/N$ST$Pos$stVal']],
  ['D/N.ST.Pos.stVal', ['D/N$ST$Pos$stVal']],
  ['D/N.Pos.stVal', ['D/N$ST$Pos$stVal']],
  ['D/N.Pos', ['D/N$ST$Pos', 'D/N$CF$Pos']],
  ['D/N.Pos[cf]', ['D/N$CF$Pos']],
  ['D/N.row(2).f', ['D/N$MX$row(2)$f']],
  ['D/N.Set', ['D/N$Set']],
  ['alone', ['alone']],
  ['N.Pos.stVal', []],
])('%s means %j', async (given, names) => {
  const found = await lookUp({ client }, given);
  expect(found.filter(({ type, members }) => type ?? members).map(({ name }) => name)).toEqual(names);
});

test('a name that could mean two variables is not taken for one', async () => {
  await expect(lookUpOne({ client }, 'D/N.Pos')).rejects.toThrow('Name one of: D/N$ST$Pos, D/N$CF$Pos.');
});
