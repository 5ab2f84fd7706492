// protobufjs's own encoder and decoder judge the shortcuts, for every message in proto/.
import { seededRandom } from '@septet/core';
import { mutate } from '@septet/sim';
import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { protos as busProtos } from './generated/bus.ts';
import { protos as vtProtos } from './generated/vt.ts';
import { messageType } from './schema.ts';
import { Shape } from './shape.ts';
import { compileReader, compileWriter } from './shortcut.ts';

const typesIn = (namespace) =>
  (namespace.nestedArray ?? []).flatMap((each) => [...(each instanceof protobuf.Type ? [each] : []), ...typesIn(each)]);
const envelope = messageType(busProtos, 'septet.bus.v1.Envelope');
const types = typesIn(envelope.root.lookup('septet'));

const VALUES = {
  bool: [false, true],
  bytes: [0, 3, 200].map((length) => new Uint8Array(length).fill(length)),
  string: ['', 'alpha', 'alphb', 'alph', 'é', 'Ã©', 'x'.repeat(200)],
  fixed32: [0, 2 ** 32 - 1],
  int32: [0, -5, 70_000],
  sint32: [0, -1, 2 ** 31 - 1],
  uint32: [0, 1, 2 ** 32 - 1],
  uint64: [0, 300, 2 ** 53 - 1],
};

/** A message in protobufjs's form, with some of its scalar fields and its lists of messages set. */
function valuesOf(type, random, depth = 0) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const entries = type.fieldsArray.flatMap((field) => {
    const choices = field.resolve().resolvedType?.values
      ? Object.values(field.resolvedType.values)
      : VALUES[field.type];
    if (field.repeated && field.resolvedType instanceof protobuf.Type && depth === 0 && random() < 0.5) {
      return [[field.name, [1, 2].map(() => valuesOf(field.resolvedType, random, 1))]];
    }
    if (!choices || random() < (field.partOf ? 0.6 : 0.2)) return [];
    return [[field.name, field.repeated ? [pick(choices), pick(choices)] : pick(choices)]];
  });
  return Object.fromEntries(entries);
}

const sampleOf = (type, random) => new Uint8Array(type.encode(valuesOf(type, random)).finish());

function attempt(work) {
  try {
    return work();
  } catch {
    return 'refused';
  }
}

test('a shortcut reads and writes just what protobufjs does, or declines', () => {
  const random = seededRandom(1);
  const taken = { read: 0, written: 0 };
  for (const type of types) {
    const shape = Shape.of(type);
    const [read, write] = [compileReader(type, shape), compileWriter(type, shape)];
    const samples = Array.from({ length: 10 }, () => sampleOf(type, random));
    for (const octets of [...samples, ...samples.map(() => mutate(samples, random))]) {
      const plain = attempt(() => shape.toPlain(type.decode(new protobuf.Reader(octets))));
      const result = attempt(() => read(new protobuf.Reader(octets)));
      if (result && result !== 'refused') taken.read++;
      if (result) expect(result, type.fullName).toStrictEqual(plain);

      const writer = new protobuf.Writer();
      if (plain === 'refused' || !write(plain, writer)) continue;
      taken.written++;
      const encoded = new Uint8Array(writer.finish());
      expect(shape.toPlain(type.decode(new protobuf.Reader(encoded))), type.fullName).toStrictEqual(plain);
    }
  }
  expect(Math.min(taken.read, taken.written)).toBeGreaterThan(5 * types.length);
});

test('a list of simple messages takes the shortcut both ways', () => {
  const type = messageType(vtProtos, 'septet.vt.v1.Data');
  const plain = {
    updates: [
      { operation: 'relative', x: -3 },
      { operation: 'text', text: 'é' },
    ],
  };
  const writer = new protobuf.Writer();
  expect(compileWriter(type, Shape.of(type))(plain, writer)).toBe(true);
  expect(compileReader(type, Shape.of(type))(new protobuf.Reader(writer.finish()))).toStrictEqual(plain);
});

test('a shortcut that declines to write leaves the writer as it was', () => {
  const writer = new protobuf.Writer();
  expect(compileWriter(envelope, Shape.of(envelope))({ sequence: 1, rejections: ['no'] }, writer)).toBe(false);
  expect(writer.pos).toBe(0);
});
