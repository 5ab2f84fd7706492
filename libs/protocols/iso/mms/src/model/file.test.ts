import { expect, test } from 'vitest';
import { readModel } from './file.ts';

test.each(['[', '{a: ', '- ', '? '])('a model of %j without end meets the limit of nesting', (opening) => {
  expect(() => readModel(Buffer.from(`# deep\n${opening.repeat(400_000)}`))).toThrow(
    expect.objectContaining({ message: 'values may be nested at most 64 deep.', place: 2 }),
  );
});

test('a second document in a model is refused', () => {
  expect(() => readModel(Buffer.from('vendor: a\n---\nvendor: b\n'))).toThrow('a second document starts here');
});
