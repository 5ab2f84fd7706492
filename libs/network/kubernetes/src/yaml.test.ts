import { expect, test } from 'vitest';
import { withImage } from './kustomize.ts';
import { networkInPlanFile } from './plans.ts';

test.each(['[', '{a: ', '- ', '? '])('an overlay or a plan of %j without end meets the limit', (opening) => {
  const text = `# deep\n${opening.repeat(400_000)}`;
  expect(() => withImage(text, 'septet:1')).toThrow('kustomization.yaml:2: values may be nested at most 64 deep.');
  expect(() => networkInPlanFile('plan.yaml', Buffer.from(text))).toThrow('plan.yaml:2: values may be nested at most');
});

test('a new image leaves the comments of an overlay', () => {
  expect(withImage('# mine\nnamespace: a # here\n', 'septet:1')).toMatch(/^# mine\nnamespace: a # here\nimages:/);
});
