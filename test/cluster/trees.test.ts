// Listings, trees and streams on hosts whose stores this machine cannot see.
import { describe, expect, test } from 'vitest';
import { readTree, sampleTree, writeTree } from '../support/trees.ts';
import { eventually, SHORT, useSite } from './cluster.ts';

describe.skipIf(SHORT).each([
  ['osi-lan', 'beta', 'alpha'],
  ['rpcnet', 'e', 'b'],
])('files on %s', (topology, host, other) => {
  const site = useSite(topology);

  test('a tree goes to a host, to another and back, and is not sent twice', async () => {
    await site.deploy();
    await eventually(() => site.septet('ls', `${host}:`));
    const contents = sampleTree(200);
    writeTree(site.path('tree'), contents);
    await site.septet('copy', '-r', 'tree', `${host}:`);
    await site.septet('copy', '-r', `${host}:tree`, `${other}:`);
    await site.septet('copy', '-r', `${other}:tree`, 'back');
    expect(readTree(site.path('back'))).toEqual(contents);
    const again = JSON.parse(await site.septet('copy', '-r', 'tree', `${host}:`, '--json'));
    expect(again).toMatchObject({ files: 0, unchanged: 203 });
  });

  test('standard input is stored, listed and printed', async () => {
    const piped = await site.run(['--namespace', site.namespace, 'copy', '-', `${host}:in/piped`], { input: 'hello' });
    expect(piped).toMatchObject({ code: 0 });
    expect(JSON.parse(await site.septet('ls', `${host}:in`, '--json'))).toMatchObject([{ name: 'piped', size: 5 }]);
    expect(await site.septet('copy', `${host}:in/piped`, '-')).toBe('hello');
  });
});
