// Fault rules on real services: one count for all replicas, over TCP as on a medium, in the trace and in the log.
import { AccessPoint } from '@septet/bus';
import { EMPTY } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { beforeAll, expect, test } from 'vitest';
import { eventually, useNetwork } from '../support/network.ts';
import { freePort, rawClient, S7_CR, tpkt } from '../transport/peers.ts';

const port = await freePort();
const network = useNetwork(
  `
hosts:
  alpha:
    stack: [{ layer: transport, class: 4 }, clnp, { layer: link, over: lan }]
  beta:
    stack: [{ layer: transport, class: 4 }, clnp, { layer: link, over: lan }]
  gate:
    stack: [transport, { layer: tcp, listen: ${port} }]
media:
  lan: {}
faults:
  - { action: drop, on: lan, protocol: cotp, pdu: CR, nth: 1 }
`,
  { packed: false },
);

const parameters = { expedited: false, userData: EMPTY };
const rules = async () => JSON.parse(await network.septet('fault', 'list', '--json'));
const add = (line) => network.septet('fault', 'add', ...line.split(' '));
const logged = () => network.log().map(({ msg }) => msg);
/** The first octet of each TSDU that has arrived at a host. */
const arrived = { beta: [], gate: [] };
let bus;

beforeAll(async () => {
  bus = await network.connect();
  for (const [host, list] of Object.entries(arrived)) {
    await AccessPoint.above(bus, host, 'transport', transportService).listen((connection) =>
      connection.handle({
        onPrimitive({ name, userData }) {
          if (name === 'T-CONNECT.indication') connection.send({ name: 'T-CONNECT.response', ...parameters });
          if (name === 'T-DATA.indication') list.push(userData[0]);
        },
      }),
    );
  }
});

async function call() {
  const addresses = { calledAddress: 'beta', callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };
  const alpha = AccessPoint.above(bus, 'alpha', 'transport', transportService);
  const connection = alpha.connect({ name: 'T-CONNECT.request', ...addresses, ...parameters });
  expect((await connection.next()).name).toBe('T-CONNECT.confirm');
  return (octet) => connection.send({ name: 'T-DATA.request', userData: Uint8Array.of(octet) });
}

test('a rule of the topology is in force from the start, and shows in the trace and the log', async () => {
  await call();
  expect(await rules()).toMatchObject([{ id: 1, state: 'spent', seen: 1, struck: 1 }]);
  expect(logged()).toContain('A PDU was dropped by rule 1: cotp CR class 4 (the 1st).');
  expect(await network.run(['trace', '--all'], { env: { COLUMNS: '200' } })).toMatchObject({
    stdout: expect.stringMatching(/×.*dropped by rule 1/),
  });
});

test('the count runs on through a hand-off and over two replicas, and leaves out retransmissions', async () => {
  const senders = await Promise.all(Array.from({ length: 6 }, call));
  await add('drop DT -p transport --from alpha --nth 1,9');
  await add('drop DT -p cotp --on lan --from alpha --nth 11');
  let sent = 0;
  const sendOnEach = async () => {
    for (const send of senders) {
      send(++sent);
      await eventually(() => expect(arrived.beta).toHaveLength(sent));
    }
  };
  await sendOnEach();
  await network.septet('scale', 'alpha/transport', 2);
  await sendOnEach();
  senders.at(-1)(++sent);
  await eventually(() => expect(arrived.beta).toHaveLength(13));
  // The first sendings of TSDUs 1 and 9 never reach the LAN, so its 11th new DT is that of TSDU 13.
  expect(logged().filter((line) => /by rule [23]/.test(line))).toEqual([
    'A PDU was dropped by rule 2: cotp DT 0 EOT (the 1st).',
    'A PDU was dropped by rule 2: cotp DT 1 EOT (the 9th).',
    'A PDU was dropped by rule 3: cotp DT 2 EOT (the 11th).',
  ]);

  await add('delay DT -p cotp --from alpha --by 5min');
  arrived.beta.length = 0;
  for (const send of senders) send(0);
  await network.septet('scale', 'alpha/transport', 1);
  expect(arrived.beta).toEqual([]);
  await network.septet('fault', 'clear');
  await eventually(() => expect(arrived.beta).toHaveLength(6));
  expect(await rules()).toEqual([]);
});

test('a rule reaches what an outside caller sends over TCP, and that call is listed among the traces', async () => {
  await add('drop DT -p cotp --to gate --nth 3');
  const client = await rawClient(port);
  await client.write(S7_CR);
  await client.tpdu(0);
  await client.write(Buffer.concat([1, 2, 3, 4].map((octet) => tpkt(`02 f0 80 0${octet}`))));
  await eventually(() => expect(arrived.gate).toEqual([1, 2, 4]));
  await eventually(async () =>
    expect(await network.septet('trace', '--list')).toContain(`from 127.0.0.1:${client.socket.localPort}`),
  );
});

test('a wrong rule is wrong usage, and changes nothing', async () => {
  const { code, stderr } = await network.run('fault add corrupt DT -p cotp --field chksum'.split(' '));
  expect([code, stderr]).toEqual([2, 'Wrong rule: cotp has no field "chksum".\nDid you mean "checksum"?\n']);
});
