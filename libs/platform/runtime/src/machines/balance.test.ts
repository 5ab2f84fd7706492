import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nextMove } from './balance.ts';

const COUNT = 60;

function settle(holders) {
  for (let moves = 0; moves < 1000; moves++) {
    const moveOf = (self) =>
      nextMove(
        self,
        holders.filter((other) => other !== self),
        COUNT,
      );
    const giver = holders.find(moveOf);
    if (!giver) return;
    const { to, partitions } = moveOf(giver);
    giver.partitions = giver.partitions.filter((index) => !partitions.includes(index));
    holders.find(({ replica }) => replica === to).partitions.push(...partitions);
  }
  throw new Error('The replicas never stop moving partitions');
}

test('from any start, those that stay end with even shares and those that leave with none', () => {
  const start = [fc.array(fc.boolean(), { maxLength: 9 }), fc.array(fc.nat(), { minLength: COUNT, maxLength: COUNT })];
  const property = fc.property(...start, (leavers, owners) => {
    const holders = [false, ...leavers].map((leaving, index) => ({ replica: `r${index}`, leaving, partitions: [] }));
    owners.forEach((owner, index) => holders[owner % holders.length].partitions.push(index));
    settle(holders);
    const shares = holders.filter(({ leaving }) => !leaving).map(({ partitions }) => partitions.length);
    expect(Math.max(...shares) - Math.min(...shares)).toBeLessThanOrEqual(1);
    expect(shares.reduce((sum, share) => sum + share)).toBe(COUNT);
  });
  fc.assert(property, { seed: 1 });
});

test('an entity stays where it is until its replica leaves', () => {
  const standby = [{ replica: 'b', partitions: [], leaving: false }];
  expect(nextMove({ replica: 'a', partitions: [0], leaving: false }, standby, 1)).toBeUndefined();
  expect(nextMove({ replica: 'a', partitions: [0], leaving: true }, standby, 1)).toEqual({ to: 'b', partitions: [0] });
});
