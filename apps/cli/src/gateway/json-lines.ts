import { Failure } from '@septet/command';
import { bytes, toHex, type Primitive, type Service } from '@septet/core';
import { PrimitiveCodec, type Shape, type Values } from '@septet/primitives';

/** A primitive as one line of JSON, with octets in hexadecimal. */
export function formatPrimitive(primitive: Primitive): string {
  return JSON.stringify(primitive, (_key, value: unknown) => (value instanceof Uint8Array ? toHex(value) : value));
}

function readValues(shape: Shape, given: Values): Values {
  const read = ([name, value]: [string, unknown]): [string, unknown] => {
    const parameter = shape.parameters.find((each) => each.name === name);
    if (!parameter) throw new Error(`"${name}" is not one of ${shape.parameters.map((each) => each.name).join(', ')}`);
    const one = (item: unknown): unknown => {
      if (parameter.shape) return readValues(parameter.shape, item as Values);
      return parameter.type === 'bytes' ? bytes(String(item)) : item;
    };
    return [name, parameter.repeated ? [value].flat().map(one) : one(value)];
  };
  return Object.fromEntries(Object.entries(given).map(read));
}

export function parsePrimitive(service: Service, line: string, number: number): Primitive {
  try {
    const { name, ...parameters } = JSON.parse(line) as Primitive & Values;
    const codec = PrimitiveCodec.of(service);
    return codec.decode(codec.encode({ name, ...readValues(codec.shapeOf({ name }), parameters) }));
  } catch (error) {
    throw new Failure(`Line ${number} of the input is not a primitive: ${(error as Error).message}.`);
  }
}
