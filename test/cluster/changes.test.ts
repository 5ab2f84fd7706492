// MMS, fault rules and apply, on the deployed substation.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installation } from '@septet/registry';
import { beforeAll, describe, expect, test } from 'vitest';
import { eventually, SHORT, useSite } from './cluster.ts';

const FREQUENCY = 'Bay1/MMXU1$MX$Hz$mag$f';
const PANEL = '  panel:\n    stack: [transport, clnp, { layer: link, over: lan }]\n\nmedia:';

describe.skipIf(SHORT)('the substation', () => {
  const site = useSite('substation');
  const podsOf = async (name) => (await site.pods(name)).map(({ metadata }) => metadata.name);
  beforeAll(() => site.deploy());

  test('a read survives a rule that drops its first DT, and the trace shows the loss', async () => {
    await site.septet('fault', 'add', 'drop', 'DT', '--protocol', 'transport', '--from', 'scada', '--nth', 1);
    expect(await site.septet('mms', 'read', 'ied', FREQUENCY)).toBe('49.98\n');
    await eventually(async () => expect(await site.septet('trace', '--all')).toContain('dropped by rule 1'), 30_000);
  });

  test('apply adds a host while an association goes on, and removes it again', async () => {
    const watch = site.start(['--namespace', site.namespace, 'mms', 'watch', 'ied', 'Bay1/LLN0.Events', '--count', 2]);
    await watch.waitFor(/XCBR1/);
    const before = await podsOf('scada-transport');
    const example = readFileSync(join(installation.examples, 'substation.yaml'), 'utf8');

    expect(await site.septet('apply', site.write('more.yaml', example.replace('\nmedia:', PANEL)))).toMatch(
      /^\+ .*panel/m,
    );
    await eventually(() => site.septet('ping', 'panel', 'ied'), 30_000);
    expect(await site.septet('apply', 'substation')).toMatch(/^- .*panel/m);
    expect([await podsOf('scada-transport'), await podsOf('panel-transport')]).toEqual([before, []]);

    await site.septet('mms', 'write', 'ied', 'Bay1/XCBR1.Pos.stVal', '01');
    expect(await watch.done).toMatchObject({ code: 0, stdout: expect.stringContaining('01') });
  });
});
