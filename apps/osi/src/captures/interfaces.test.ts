import { interfacesOf, pcapngHeader, pcapngPacket } from '@septet/captures';
import { bytes, concat } from '@septet/core';
import { expect, test } from 'vitest';
import { resolveTopology, simulate } from '../../../../libs/protocols/osi/testing/topology.ts';
import { decodeFile, protocols } from './testing/build.ts';

const plan = resolveTopology(`
hosts:
  alpha: { stack: [session, transport, clnp, { layer: link, over: lan }] }
  a: { stack: [{ layer: lapb, over: wire }] }
  b: { stack: [{ layer: lapb, over: wire }] }
media: { lan: {} }
lines: { wire: {} }`);

test('a LAN is Ethernet with its check sequence, and names the layers above it', () => {
  expect(interfacesOf(plan, protocols)[0]).toMatchObject({
    name: 'lan',
    linkType: 1,
    fcsLength: 4,
    comment: 'septet-layers/1 ecma82>clnp clnp>cotp cotp>session',
  });
});

test('a LAPB frame follows the name of its protocol and its direction, and loses its check sequence', () => {
  expect(interfacesOf(plan, protocols)[1].encapsulate(bytes('01 3f eb df'), 'inbound')).toEqual(
    bytes('000c 0004 6c617062 0023 0004 00000001 0000 0000 01 3f'),
  );
});

test('what both ends of an idle line send is decoded from its file', () => {
  const interfaces = interfacesOf(plan, protocols);
  const blocks = [pcapngHeader(interfaces)];
  const { sim } = simulate(plan);
  sim.onEmission = ({ time, node, primitive }) => {
    if (primitive.name !== 'PH-DATA.request') return;
    const direction = node === 'a/lapb' ? 'outbound' : 'inbound';
    blocks.push(
      pcapngPacket({
        interface: 1,
        date: time,
        direction,
        octets: interfaces[1].encapsulate(primitive.frame, direction),
      }),
    );
  };
  sim.advance(1000);
  const pdus = decodeFile(concat(blocks)).map((pdu) => `${pdu.interface} ${pdu.source} ${pdu.protocol} ${pdu.type}`);
  expect(pdus).toEqual(['wire local lapb DM', 'wire remote lapb DM']);
});
