import { bytes, dissect, EMPTY, seededRandom } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { resolveTopology } from '../../testing/topology.ts';
import { clnpDissector, decodePdu } from './index.ts';
import { dataPdu, nsap, numbered, openInternet, segment, topology, unitdata } from './testing/internet.ts';

const dataOf = (user) => user.received.map(({ userData }) => userData);
/** The reason and the position of the field at fault, in each error report. */
const reports = (pdus) =>
  pdus.map(decodePdu).flatMap(({ type, options }) => (type === 'ER' ? [[...options[0].value]] : []));

describe('between two end systems', () => {
  test('a short datagram has these octets, and arrives with the name of its sender', () => {
    const { alpha, beta, pdusOf } = openInternet();
    alpha.send(unitdata('beta', bytes('48 69')));
    const addresses = '0a 49 0001 0000 0000 0002 21  0a 49 0001 0000 0000 0001 21';
    expect(pdusOf('alpha')).toEqual([bytes(`81 1f 01 1e 3c 0021 995b ${addresses} 48 69`)]);
    expect(beta.received).toEqual([
      { name: 'N-UNITDATA.indication', destination: 'beta', source: 'alpha', userData: bytes('48 69') },
    ]);
  });

  test.each([0, 481, 482, 1460, 1461, 1463, 2912, 2917, 8192, 64_512])('%i octets arrive whole', (length) => {
    const { alpha, beta, pdusOf } = openInternet();
    alpha.send(unitdata('beta', numbered(length)));
    expect(dataOf(beta)).toEqual([numbered(length)]);
    for (const octets of length > 1460 ? pdusOf('alpha') : []) {
      expect(octets.length).toBeLessThanOrEqual(1497);
      expect(decodePdu(octets).data.length).toBeGreaterThanOrEqual(8);
    }
  });

  test('an address in hexadecimal reaches its host, and a host reaches itself', () => {
    const { alpha, beta } = openInternet();
    alpha.send(unitdata('49.0001.0000.0000.0002.21', bytes('01')));
    alpha.send(unitdata('alpha', bytes('02')));
    expect([dataOf(beta), dataOf(alpha)]).toEqual([[bytes('01')], [bytes('02')]]);
  });

  test('an unknown host and too much data are dropped, with one warning for many', () => {
    const { alpha, node } = openInternet({}, { partitions: 1 });
    for (let times = 0; times < 5; times++) alpha.send(unitdata('delta', EMPTY));
    alpha.send(unitdata('beta', numbered(64_513)));
    expect(node('alpha').counters).toEqual({ 'drop: destination unknown': 5, 'drop: too long': 1 });
    expect(node('alpha').warnings).toEqual([expect.stringContaining('"delta" was dropped: no host has that name')]);
  });

  test('the inactive subset is one octet, and neither subset segments', () => {
    for (const [subset, header] of [
      ['inactive', 1],
      ['non-segmenting', 31],
    ]) {
      const { alpha, beta, pdusOf, node } = openInternet({ alpha: `subset: ${subset}` });
      for (const length of [1497 - header, 1498 - header]) alpha.send(unitdata('beta', numbered(length)));
      expect(pdusOf('alpha').map((pdu) => pdu.length)).toEqual([1497]);
      expect(beta.received).toMatchObject([{ source: 'alpha', userData: numbered(1497 - header) }]);
      expect(node('alpha').counters['drop: segmentation not permitted']).toBe(1);
    }
  });

  test('sixty partitions use 65,520 data unit identifiers before one comes again', () => {
    const { sim, alpha } = openInternet({ west: 'cut: true' }, { partitions: 60, handOffEvery: 0 });
    const identifiers = new Set();
    sim.onEmission = ({ primitive }) =>
      primitive.lsdu && identifiers.add(decodePdu(primitive.lsdu).segmentation.dataUnit);
    const request = unitdata('beta', numbered(500));
    for (let times = 0; times < 65_520; times++) alpha.send(request);
    expect(identifiers.size).toBe(65_520);
  });

  test('with every fault on the LAN, what arrives is what was sent', () => {
    const faults = 'loss: 5%, duplication: 10%, reordering: 30%, corruption: 5%';
    const { sim, alpha, beta, node } = openInternet({ west: faults }, { latency: 1, handOffEvery: 501 });
    for (let number = 0; number < 200; number++) alpha.send(unitdata('beta', numbered(4000, number)));
    sim.advance(10_000);
    expect(beta.received.length).toBeGreaterThan(120);
    for (const data of dataOf(beta)) expect(Buffer.compare(data, numbered(4000, data[0]))).toBe(0);
    expect(node('beta').resources.timers).toBe(0);
    expect(node('beta').states.map(({ reserved }) => reserved)).toEqual([0, 0, 0, 0, 0, 0]);
  });
});

describe('reassembly', () => {
  const whole = numbered(400);

  test('segments may come in any order, twice, and overlapping', () => {
    const random = seededRandom(1);
    for (let round = 0; round < 20; round++) {
      const { beta, inject } = openInternet();
      while (beta.received.length === 0) {
        const offset = 8 * Math.floor(random() * 50);
        inject(2, segment(whole, offset, Math.min(400, offset + 8 + 8 * Math.floor(random() * 12))));
      }
      expect(dataOf(beta)).toEqual([whole]);
    }
  });

  test('a datagram keeps its cause through segmentation and the medium', () => {
    const { alpha, beta } = openInternet();
    const cause = { traceId: 't', spanId: 's', secret: false };
    const causes = [];
    beta.onPrimitive = (_primitive, each) => causes.push(each);
    alpha.send(unitdata('beta', numbered(3000)), cause);
    expect(causes).toEqual([cause]);
  });

  test('an unfinished data unit is discarded in time, and reported', () => {
    const { sim, inject, pdusOf, node } = openInternet();
    inject(2, segment(whole, 0, 200));
    sim.advance(4999);
    expect(pdusOf('beta')).toEqual([]);
    sim.advance(1);
    expect(reports(pdusOf('beta'))).toEqual([[0xa1, 0]]);
    expect(node('alpha').warnings).toEqual(['beta discarded a datagram: lifetime expired during reassembly.']);
  });

  test('an identifier that comes round does not join old segments to new ones', () => {
    const { beta, inject } = openInternet({}, { partitions: 1, handOffEvery: 0 });
    const other = numbered(400, 9);
    inject(2, segment(whole, 0, 200));
    inject(2, segment(other, 0, 200));
    inject(2, segment(other, 200, 400));
    expect(beta.take()).toMatchObject([{ userData: other }]);

    inject(2, segment(whole, 200, 400));
    for (let dataUnit = 8; dataUnit < 8 + 256; dataUnit++) inject(2, segment(whole, 200, 400, dataUnit));
    inject(2, segment(other, 0, 200));
    expect(beta.received).toEqual([]);
  });

  test('a flood of first segments holds a bounded amount', () => {
    const { inject, node } = openInternet({}, { partitions: 1, handOffEvery: 0 });
    const large = numbered(64_000);
    for (let dataUnit = 0; dataUnit < 500; dataUnit++) inject(2, segment(large, 0, 1400, dataUnit));
    expect(node('beta').states[0].reserved).toBeLessThanOrEqual(2 ** 20);
    expect(node('beta').counters.error_reports_sent).toBe(100);
  });
});

describe('a router', () => {
  test('relays in both directions, and takes one off the lifetime', () => {
    const { alpha, gamma, pdusOf } = openInternet();
    alpha.send(unitdata('gamma', bytes('01')));
    gamma.send(unitdata('alpha', bytes('02')));
    expect([...gamma.received, ...alpha.received].map(({ source }) => source)).toEqual(['alpha', 'gamma']);
    expect(pdusOf('router').map(decodePdu)).toMatchObject(Array(2).fill({ lifetime: 29, checksummed: true }));
  });

  test.each(['true', 'false'])('segments again for a smaller subnetwork, with checksum %s', (checksum) => {
    const { alpha, gamma, pdusOf } = openInternet({ alpha: `checksum: ${checksum}`, router: 'maxPduSize: 512' });
    alpha.send(unitdata('gamma', numbered(5000)));
    expect(dataOf(gamma)).toEqual([numbered(5000)]);
    expect(Math.max(...pdusOf('router').map((pdu) => pdu.length))).toBe(509);
    expect(new Set(pdusOf('router').map((pdu) => String(decodePdu(pdu).checksummed)))).toEqual(new Set([checksum]));
  });

  test.each([
    ['an expired lifetime', { alpha: 'lifetime: 0.5' }, 'gamma', [0xa0, 4]],
    ['no route', { alpha: 'routes: [{ station: "02:00:00:00:00:03" }]' }, '47.0005', [0x80, 10]],
    [
      'a PDU that may not be segmented',
      { alpha: 'subset: non-segmenting', router: 'maxPduSize: 512' },
      'gamma',
      [5, 5],
    ],
  ])('reports %s to the source, quoting the header', (_case, options, destination, reason) => {
    const { alpha, gamma, pdusOf, node } = openInternet(options);
    alpha.send(unitdata(destination, numbered(1000)));
    expect(gamma.received).toEqual([]);
    expect(reports(pdusOf('router'))).toEqual([reason]);
    const [sent] = pdusOf('alpha');
    expect(decodePdu(pdusOf('router')[0])).toMatchObject({ source: nsap(3), data: sent.subarray(0, sent[1] + 8) });
    expect(node('alpha').counters.error_reports_received).toBe(1);
  });

  test('passes on the options that it may ignore', () => {
    const { gamma, inject, pdusOf } = openInternet();
    const options = [0xcc, 0xcd, 0xc3, 0xc8, 0xcb].map((code) => ({ code, value: bytes('00 03') }));
    inject(3, dataPdu({ destination: nsap(4), options }));
    expect(gamma.received).toHaveLength(1);
    expect(decodePdu(pdusOf('router')[0]).options).toEqual(options);
  });

  test('leaves a broadcast PDU alone', () => {
    const { inject, pdusOf } = openInternet();
    inject(0, dataPdu({ destination: nsap(4) }), 'ff:ff:ff:ff:ff:ff');
    expect([...pdusOf('router'), ...pdusOf('beta')]).toEqual([]);
  });
});

describe('a bad PDU', () => {
  const altered = (pdu, offset, value) => pdu.with(offset, value);
  const plain = dataPdu({ checksummed: false });
  const option = (code, value) => ({ code, value: bytes(value) });

  test.each([
    ['incorrect checksum', altered(dataPdu(), 3, 29), []],
    ['header syntax error', altered(plain, 9, 200), []],
    ['unsupported version', altered(plain, 2, 2), [[0xb1, 3]]],
    ['incomplete PDU', plain.subarray(0, -1), [[0x06, 6]]],
    ['protocol procedure error', segment(numbered(40), 4, 40), [[0x01, 32]]],
    ['duplicate option', dataPdu({ options: [option(0xcc, '00'), option(0xcc, '00')] }), [[0x07, 35]]],
    ['unsupported route recording', dataPdu({ options: [option(0xcb, '01 03')] }), [[0xb4, 32]]],
    ['unsupported security', dataPdu({ options: [option(0xc5, 'c0')] }), []],
    ['unsupported source routing', dataPdu({ options: [option(0xc8, '01 03')] }), []],
    ['destination unknown', dataPdu({ destination: nsap(2).with(9, 5) }), [[0x81, 10]]],
    ['destination unreachable', dataPdu({ destination: nsap(4) }), [[0x80, 10]]],
    ['destination unreachable', dataPdu({ destination: nsap(4), errorReport: false }), []],
    ['destination unreachable', dataPdu({ destination: nsap(4), type: 'ER' }), []],
  ])('is dropped for %s, and reported where 6.10 allows', (reason, pdu, expected) => {
    const { beta, inject, pdusOf, node } = openInternet();
    inject(2, pdu);
    expect([beta.received, node('beta').counters[`drop: ${reason}`]]).toEqual([[], 1]);
    expect(reports(pdusOf('beta'))).toEqual(expected);
  });
});

test('a segment is dissected without a payload, and its data is private', () => {
  expect(dissect(clnpDissector, dataPdu())).toMatchObject({ type: 'DT', payloads: [{ offset: 31, length: 2 }] });
  const { summary, payloads, fields } = dissect(clnpDissector, segment(numbered(40), 8, 16));
  expect([summary, payloads, fields.at(-1).privacy]).toEqual(['DT 7 at 8 MS', [], 'userData']);
  expect(fields.find(({ name }) => name === 'source').value).toBe('49.0001.0000.0000.0001.21');
});

test.each([
  ['address: "49.0001.0000.0000.0002.21"', 'host "beta" also has the address'],
  ['address: "49.0"', 'expected up to 20 octets in hexadecimal'],
  ['peers: [{ name: far, address: "47.0005" }]', 'nothing leads to the peer "far"'],
  ['peers: [{ name: beta, address: "47.0005" }]', 'has the name or address of "beta"'],
  ['routes: [{ station: "02:00:00:00:00:09", link: north }]', 'this host has no link "north"'],
])('the option %s is refused', (alpha, message) => {
  expect(() => resolveTopology(topology({ alpha }))).toThrow(message);
});
