import { expect, test } from 'vitest';
import { Recent } from './recent.ts';

test('the conversations that are remembered are bounded in number and in octets, and a busy one stays', () => {
  for (const [count, weight, most] of [
    [200_000, 0, 50_000],
    [1000, 2 ** 20, 36],
  ]) {
    let forgotten = 0;
    const recent = new Recent(
      (value) => value.weight,
      () => forgotten++,
    );
    const busy = recent.set('busy', { weight });
    for (let number = 0; number < count; number++)
      if (recent.set(String(number), { weight }) && number % 8 === 0) recent.get('busy');
    expect(count - forgotten).toBeLessThanOrEqual(most);
    expect(recent.get('busy')).toBe(busy);
  }
});
