import { toHex, type Primitive, type Service } from '@septet/core';
import { PrimitiveCodec, type Parameter, type Shape, type Values } from '@septet/primitives';

const LONGEST_SHOWN = 256;
const MOST_ITEMS = 32;

const shapeOf = (service: Service, primitive: Primitive): Shape => PrimitiveCodec.of(service).shapeOf(primitive);
const isEmpty = (value: unknown): boolean => value === undefined || (value as { length?: number }).length === 0;

/** Whether any parameter that has a value, at any depth, passes the test. */
function holds(shape: Shape, values: Values, test: (parameter: Parameter, value: unknown) => boolean): boolean {
  return shape.parameters.some((parameter) => {
    const { name, shape: inner } = parameter;
    const value = values[name];
    if (isEmpty(value)) return false;
    if (test(parameter, value)) return true;
    return inner !== undefined && [value].flat().some((item) => holds(inner, item as Values, test));
  });
}

const isSecret = ({ secret }: Parameter): boolean => secret;
const refuses = (parameter: Parameter, value: unknown): boolean => parameter.refuses(value);

export function holdsSecret(service: Service, primitive: Primitive): boolean {
  return holds(shapeOf(service, primitive), primitive as unknown as Values, isSecret);
}

export function isRefusal(service: Service, primitive: Primitive): boolean {
  return holds(shapeOf(service, primitive), primitive as unknown as Values, refuses);
}

function describeValue(parameter: Parameter, value: unknown, userData: boolean): unknown {
  if (parameter.secret && !isEmpty(value)) return '(secret)';
  if (parameter.payload && !userData && !isEmpty(value)) {
    return value instanceof Uint8Array ? `(${value.length} octets)` : '(user data)';
  }
  if (Array.isArray(value)) return value.slice(0, MOST_ITEMS).map((item) => describeValue(parameter, item, userData));
  if (parameter.shape) return describeValues(parameter.shape, value as Values, userData);
  if (value instanceof Uint8Array) {
    return toHex(value.subarray(0, LONGEST_SHOWN), ' ') + (value.length > LONGEST_SHOWN ? ` … (${value.length})` : '');
  }
  return typeof value === 'string' ? value.slice(0, 4 * LONGEST_SHOWN) : value;
}

function describeValues(shape: Shape, values: Values, userData: boolean): Values {
  const present = shape.parameters.filter(({ name }) => values[name] !== undefined);
  return Object.fromEntries(present.map((each) => [each.name, describeValue(each, values[each.name], userData)]));
}

/** A primitive's parameters as JSON data of bounded size, without secrets, and without user data unless asked. */
export function describeParameters(service: Service, primitive: Primitive, userData: boolean): Values {
  return describeValues(shapeOf(service, primitive), primitive as unknown as Values, userData);
}
