// A benchmark: what replicas bring where a layer's processor is the limit. It prints its figures.
import { setTimeout as sleep } from 'node:timers/promises';
import { AccessPoint, control } from '@septet/bus';
import { transportService } from '@septet/primitives/transport';
import { expect, test } from 'vitest';
import { eventually, useSite } from './cluster.ts';

const CONNECTIONS = 60;
const RUNS = 5;
const SECONDS = 10;
/** A new replica has to compile its code, with a tenth of a core. */
const WARM_UP_SECONDS = 30;
const UNIT = Buffer.alloc(100);
/** Units that each connection keeps on their way: enough for the pauses of a throttled pod not to limit it. */
const AHEAD = 200;
const HOSTS = ['alpha', 'beta'];
const LIMIT = {
  spec: { template: { spec: { containers: [{ name: 'service', resources: { limits: { cpu: '100m' } } }] } } },
};

const site = useSite('osi-lan');
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Opens connections from alpha to beta. While `busy`, each sends another unit whenever one has arrived. */
async function openConnections(bus) {
  const load = { busy: false, sent: 0, arrived: 0, surprises: [] };
  const callers = [];
  const send = (caller) => (load.sent++, caller.send({ name: 'T-DATA.request', userData: UNIT }));
  const tsap = Buffer.from('busy');
  await AccessPoint.above(bus, 'beta', 'transport', transportService).listen(async (called) => {
    const number = Number(Buffer.from((await called.next()).callingTsap).toString());
    called.send({ name: 'T-CONNECT.response' });
    called.handle({
      onPrimitive(primitive) {
        if (primitive.name !== 'T-DATA.indication') return void load.surprises.push(primitive);
        load.arrived++;
        if (load.busy) send(callers[number]);
      },
    });
  }, 'busy');
  const alpha = AccessPoint.above(bus, 'alpha', 'transport', transportService);
  for (let number = 0; number < CONNECTIONS; number++) {
    const call = { calledAddress: 'beta', calledTsap: tsap, callingTsap: Buffer.from(String(number)) };
    callers.push(alpha.connect({ name: 'T-CONNECT.request', ...call }));
    expect((await callers[number].next()).name).toBe('T-CONNECT.confirm');
  }
  return async function unitsASecond() {
    load.busy = true;
    for (const caller of callers) for (let count = 0; count < AHEAD; count++) send(caller);
    await sleep(1000 * WARM_UP_SECONDS);
    const [arrived, start] = [load.arrived, performance.now()];
    await sleep(1000 * SECONDS);
    const rate = ((load.arrived - arrived) * 1000) / (performance.now() - start);
    load.busy = false;
    await eventually(() => expect(load.surprises.length > 0 || load.arrived === load.sent).toBe(true));
    expect(load.surprises).toEqual([]);
    return rate;
  };
}

async function scaleTo(bus, replicas) {
  await Promise.all(HOSTS.map((host) => site.septet('scale', `${host}/transport`, replicas)));
  await site.settle();
  for (const host of HOSTS) {
    const shares = async () => (await control(bus, host, 'transport', 'status')).map(({ partitions }) => partitions);
    await eventually(async () => expect(await shares()).toEqual(Array(replicas).fill(60 / replicas)));
  }
}

test.runIf(process.env.SEPTET_BENCH)(
  'scale-out: three replicas of transport against one',
  { timeout: 1_800_000 },
  async () => {
    await site.deploy();
    for (const host of HOSTS)
      await site.kubectl('patch', `deployment/${host}-transport`, '--patch', JSON.stringify(LIMIT));
    await site.settle();
    const { bus } = await site.connect();
    const unitsASecond = await openConnections(bus);
    const rates = { 1: [], 3: [] };
    for (let run = 0; run < RUNS; run++) {
      for (const replicas of [1, 3]) {
        await scaleTo(bus, replicas);
        rates[replicas].push(Math.round(await unitsASecond()));
        console.log(`With ${replicas}: ${rates[replicas].at(-1)} units a second.`);
      }
    }
    const [one, three] = [median(rates[1]), median(rates[3])];
    const ratios = rates[3].map((rate, run) => rate / rates[1][run]);
    const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join(' to ');
    console.log(`scale-out: ${three} against ${one}, ${(three / one).toFixed(2)} (${range})`);
  },
);
