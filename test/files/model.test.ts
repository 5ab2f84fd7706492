import { expect, test } from 'vitest';
import { explains } from './model.ts';

const before = { x: ['x'], y: ['y'], z: ['z'] };
const copy = (from, to, mode = 'make-or-replace') => ({ kind: 'copy', from, to, mode });
const move = (from, to) => ({ ...copy(from, to), kind: 'move' });

test.each([
  ['appends in either order', [copy('y', 'x', 'append'), copy('z', 'x', 'append')], { x: ['x', 'z', 'y'] }, true],
  ['a lost append', [copy('y', 'x', 'append'), copy('z', 'x', 'append')], { x: ['x', 'z'] }, false],
  ['a move onto itself', [move('x', 'x')], { x: undefined }, false],
  ['a move of the new version', [move('x', 'y'), copy('z', 'x')], { x: undefined, y: ['z'] }, true],
  [
    'the deletion of a version that was not copied',
    [move('x', 'y'), copy('z', 'x')],
    { x: undefined, y: ['x'] },
    false,
  ],
])('the model judges %s', (_, commands, after, isAllowed) => {
  expect(explains(before, commands, ['done', 'done'], after)).toBe(isAllowed);
});
