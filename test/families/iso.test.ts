import { fetchTrace } from '@septet/client';
import { describe, expect, test } from 'vitest';
import { useNetwork } from '../support/network.ts';

const FREQUENCY = 'Bay1/MMXU1$MX$Hz$mag$f';

describe('the substation example', () => {
  const network = useNetwork('substation');

  test('a read crosses every layer in one trace, which names the variable and leaves out its value', async () => {
    expect(await network.septet('mms', 'read', 'ied', FREQUENCY)).toBe('49.98\n');
    const layers = ['mms', 'acse', 'iso-presentation', 'iso-session', 'transport'];
    expect(JSON.parse(await network.septet('trace', '--json')).map(({ host, layer }) => `${host}/${layer}`)).toEqual(
      expect.arrayContaining(['scada', 'ied'].flatMap((host) => layers.map((layer) => `${host}/${layer}`))),
    );
    const trace = JSON.stringify(await fetchTrace(network));
    expect(trace).toContain(FREQUENCY);
    expect(trace).not.toMatch(/(?<![\d.])49\.98|4247eb85|42 47 eb 85/);
  });

  test('a watch reports what another client writes', async () => {
    const watch = network.start(['mms', 'watch', 'ied', 'Bay1/LLN0.Events', '--count', 2, '--json']);
    await watch.waitFor(/general-interrogation/);
    await network.septet('mms', 'write', 'ied', 'Bay1/XCBR1.Pos.stVal', '01');
    const { code, stdout } = await watch.done;
    expect([code, JSON.parse(stdout.split('\n')[1])]).toMatchObject([
      0,
      {
        report: 'Bay1/LLN0$RP$Events01',
        values: [{ name: 'Bay1/XCBR1$ST$Pos', value: { stVal: '01' }, reasons: ['data-change'] }],
      },
    ]);
  });
});
