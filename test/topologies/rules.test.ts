import { describe, expect, test } from 'vitest';
import { openTransport } from './rules-lab.ts';

const DT = { protocol: 'cotp', pdu: 'DT' };

describe.each([
  ['as alpha sends it', { from: 'alpha' }],
  ['on the LAN', { on: 'lan', from: 'alpha' }],
  ['on its way from the LAN to beta', { on: 'lan', to: 'beta' }],
  ['inside a CLNP PDU', { on: 'alpha/clnp' }],
])('a rule that acts %s', (_, where) => {
  test('drops exactly the third DT, which is sent again', () => {
    const { add, connect, arrived, numbers, rules } = openTransport('osi-lan');
    add({ action: 'drop', ...DT, nth: 3, ...where });
    expect(connect().transfer(5)).toHaveLength(5);
    expect(numbers(arrived)).toEqual([0, 1, 3, 4, 2]);
    expect(rules.list()).toMatchObject([{ state: 'spent', seen: 3, struck: 1 }]);
  });

  test('does not count a retransmission', () => {
    const { add, connect, arrived, numbers } = openTransport('osi-lan');
    add({ action: 'drop', ...DT, nth: '1,3', ...where });
    const { transfer } = connect();
    for (let turn = 0; turn < 3; turn++) transfer(1);
    expect(numbers(arrived)).toEqual([0, 1, 2]);
  });
});
