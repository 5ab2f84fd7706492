// The commands themselves, off the main path, on one small network that begins as release 0.1.0 left it.
import { randomBytes } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HOSTS, labOf, releasedManifests } from '../../apps/cli/src/cluster/testing/lab.ts';
import { processesIn } from '../support/network.ts';
import { areAlive, echoStreams } from '../support/streams.ts';
import { eventually, IMAGE, kubectl, secondsSince, SHORT, useSite } from './cluster.ts';

const { p, q } = HOSTS;

describe.skipIf(SHORT)('the commands', () => {
  const site = useSite('lab');
  const run = (parameters, options) => site.run(['--namespace', site.namespace, ...parameters], options);
  const deploy = (hosts, ...more) => run(['deploy', site.write('lab', labOf(hosts)), '--image', IMAGE, ...more]);
  const apply = (text) => kubectl(['--namespace', site.namespace, 'apply', '--filename=-'], text);
  const names = async (kinds) => (await site.list(kinds)).map(({ kind, metadata }) => `${kind}/${metadata.name}`);
  const ALL = 'deployments,statefulsets,configmaps,services,hpa,pdb,networkpolicies,pvc,secrets';
  const failure = (pattern) => ({ code: 1, stderr: expect.stringMatching(pattern) });
  let readBack;

  test('deploy takes over from manifests that were applied by hand, and removes only their leftovers', async () => {
    const token = randomBytes(24).toString('hex');
    await kubectl(['create', 'namespace', site.namespace]);
    await site.kubectl(
      'create',
      'secret',
      'generic',
      'septet',
      `--from-literal=nats-password=a${token}`,
      `--from-literal=token=${token}`,
    );
    await apply(releasedManifests(IMAGE));
    await site.kubectl('create', 'configmap', 'r-notes', '--from-literal=a=b');
    await site.kubectl('autoscale', 'deployment', 'q-tcp', '--max=2');
    await site.settle();
    readBack = await site.store('p:kept', 100_000);
    const before = await names(ALL);

    const trial = await deploy({ p, q }, '--dry-run');
    expect(trial).toMatchObject({ code: 0, stdout: expect.stringMatching(/^- Deployment\/r-tcp$/m) });
    expect(await names(ALL)).toEqual(before);

    const outcome = await deploy({ p, q });
    expect(outcome.code, outcome.stderr).toBe(0);
    expect(outcome.stdout + outcome.stderr).not.toContain(token);
    expect(await names(ALL)).toEqual(before.filter((name) => !/\/r-(tcp|transport)$/.test(name)));
    expect(await site.pods('r-transport')).toEqual([]);
    expect(await site.pods('q-transport')).toHaveLength(2);
    expect(
      (await names('replicasets')).filter((name) => name.includes('/p-file-')),
      'it rolled once',
    ).toHaveLength(2);
    expect(await site.kubectl('get', 'secret', 'septet', '--output=jsonpath={.data.token}')).toBe(btoa(token));
    await site.kubectl('delete', 'hpa', 'q-tcp');
  });

  test('two deploys at once both succeed, with nothing to change', async () => {
    const settled = { code: 0, stdout: expect.stringContaining('nothing to change') };
    expect(await Promise.all([deploy({ p, q }), deploy({ p, q })])).toMatchObject([settled, settled]);
  });

  test('another network is refused by name, and so is a user without rights', async () => {
    expect(await run(['deploy', 'osi-lan', '--image', IMAGE])).toMatchObject(failure(/holds the network lab/));
    expect(await run(['undeploy', 'osi-lan', '--delete-data'])).toMatchObject(failure(/lab does/));
    const settings = JSON.parse(await kubectl(['config', 'view', '--minify', '--raw', '--output=json']));
    settings.users[0].user = { token: (await site.kubectl('create', 'token', 'default')).trim() };
    const env = { KUBECONFIG: site.write('powerless.json', JSON.stringify(settings)) };
    for (const command of [['status'], ['deploy', 'lab', '--image', IMAGE]]) {
      expect(await run(command, { env })).toMatchObject(failure(/denies you a right:\n.*cannot (get|list) resource/));
    }
  });

  test('scale and deploy name the sockets that cannot move, and scale waits for them', async () => {
    const logs = site.start(['--namespace', site.namespace, 'logs', 'q/tcp', '--follow', '--tail=0']);
    onTestFinished(() => void logs.child.kill('SIGKILL'));
    const echo = await echoStreams((await site.connect()).bus);
    await site.septet('scale', 'q/tcp', 2);
    const streams = await echo.occupyAll();
    const trial = await deploy({ p }, '--dry-run');
    expect(trial.stderr).toMatch(/q\/tcp holds \d+ connections that cannot move.*\n {2}TCP from/);
    expect(await run(['scale', 'q/tcp', 1])).toMatchObject(failure(/cannot move[^]*Nothing was changed/));

    const scaling = site.start(['--namespace', site.namespace, 'scale', 'q/tcp', 1, '--wait']);
    await logs.waitFor(/q\/tcp: Retiring/);
    const later = await echo.open();
    expect(await areAlive(streams)).toBe(true);
    for (const stream of streams) stream.close();
    expect(await scaling.done).toMatchObject({ code: 0 });
    expect([await later.isAlive(), await site.pods('q-tcp')]).toMatchObject([true, { length: 1 }]);
    await site.disconnect();
    logs.child.kill('SIGKILL');
    await eventually(() => expect(processesIn(site.directory)).toEqual([]));
  });

  test('console follows its pod, and leaves no forward when it is killed', async () => {
    const command = site.start(['--namespace', site.namespace, 'console']);
    await command.waitFor(/Ctrl-C/);
    const page = async () => expect(await (await fetch(command.stdout.trim())).text()).toContain('Septet');
    await page();
    await site.kubectl('delete', 'pods', '--selector=app.kubernetes.io/name=septet-console');
    await eventually(page, 60_000);
    command.child.kill('SIGKILL');
    await eventually(() => expect(processesIn(site.directory)).toEqual([]));
  });

  test('pods that cannot start are named with their causes, and the next deploy clears them away', async () => {
    const spec = {
      storageClassName: 'none',
      accessModes: ['ReadWriteOnce'],
      resources: { requests: { storage: '1Gi' } },
    };
    await apply(
      JSON.stringify({ apiVersion: 'v1', kind: 'PersistentVolumeClaim', metadata: { name: 's-data' }, spec }),
    );
    // No pod has this address to listen on.
    const t = "{ stack: [x25, { layer: xot, listen: '192.0.2.1:1998' }] }";
    const outcome = await deploy({ p, q, s: p, t });
    expect(outcome).toMatchObject(failure(/Pod\/s-file-\S+ cannot start \(claim\): s-data/));
    expect(outcome).toMatchObject(failure(/Pod\/t-xot-\S+ cannot start \(crash\)[^]*cannot listen on 192\.0\.2\.1/));
    expect(await deploy({ p, q })).toMatchObject({ code: 0 });
    expect(await names('pvc')).toContain('PersistentVolumeClaim/s-data');
  });

  test('undeploy keeps the files for the next deploy, even one that is interrupted and run again', async () => {
    const start = performance.now();
    await site.septet('undeploy', 'lab');
    console.log(`lab was removed in ${secondsSince(start)} s.`);
    expect(await names('pods,deployments,statefulsets,services')).toEqual([]);
    const first = site.start(['--namespace', site.namespace, 'deploy', 'lab', '--image', IMAGE]);
    await first.waitFor(/pods ready/);
    first.child.kill('SIGINT');
    expect(await first.done).toMatchObject({ code: 130 });
    expect(await deploy({ p, q })).toMatchObject({ code: 0 });
    await readBack();
  });

  test("--delete-data deletes the volumes, and nothing that is not Septet's", async () => {
    await site.septet('undeploy', 'lab', '--delete-data');
    const others = ['ConfigMap/kube-root-ca.crt', 'ConfigMap/r-notes', 'PersistentVolumeClaim/s-data', 'Secret/septet'];
    expect(await names(ALL)).toEqual(others);
  });
});
