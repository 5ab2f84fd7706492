import type { Direction, Primitive, PrimitiveTraits, Service } from '@septet/core';
import protobuf, { type Field, type NamespaceBase, type Type } from 'protobufjs';
import { PrimitiveCodec } from './codec.ts';
import { OPTION, primitiveName } from './naming.ts';
import { rootOf } from './schema.ts';

export const isService = (object: unknown): object is Type =>
  object instanceof protobuf.Type && Boolean(object.getOption(OPTION.service));

/**
 * Makes a service from the text of a proto file that follows `proto/septet/options/v1/options.proto`. `imports` are the
 * services whose messages the file uses. Throws a `TypeError` that says which convention the text breaks.
 */
export function defineService<P extends Primitive = Primitive>(proto: string, ...imports: Service[]): Service<P> {
  const own = servicesIn(protobuf.parse(proto).root);
  if (own.length !== 1) {
    throw new TypeError(`The text must have one message with the option ${OPTION.service}, but has ${own.length}`);
  }
  const protos = [...new Set([...imports.flatMap((service) => service.protos ?? []), proto])];
  return serviceFrom(protos, (own[0] as Type).fullName.slice(1));
}

/** The service whose primitives a message of these proto files holds. */
export function serviceFrom<P extends Primitive = Primitive>(protos: readonly string[], message: string): Service<P> {
  const type = rootOf(protos).lookupType(message);
  checkMessage(type, new Set());
  const traits = type.fieldsArray.map((field) => [primitiveName(field.name), traitsOf(field)] as const);
  const mode = traits.some(([, { role }]) => role === 'open') ? 'connection' : 'datagram';
  const name = String(type.getOption(OPTION.service));
  const service: Service<P> = { name, message, protos, mode, primitives: Object.fromEntries(traits) };
  if (mode === 'datagram') return service;

  const codec = PrimitiveCodec.of(service);
  const abortOf = (way: Direction): P => {
    const [abort] = traits.find(([, { role, direction }]) => role === 'abort' && direction === way) ?? [];
    if (!abort) throw new TypeError(`${message}: a service with connections needs a ROLE_ABORT going ${way}`);
    // A primitive decodes with all its parameters at their defaults.
    return codec.decode(codec.encode({ name: abort } as P));
  };
  return { ...service, abort: { up: abortOf('up'), down: abortOf('down') } };
}

function servicesIn({ nestedArray }: NamespaceBase): Type[] {
  return nestedArray.flatMap((each) =>
    isService(each) ? each : each instanceof protobuf.Namespace ? servicesIn(each) : [],
  );
}

function checkMessage(type: Type, seen: Set<Type>): void {
  seen.add(type);
  for (const { map, fullName, resolvedType } of type.fieldsArray) {
    if (map) throw new TypeError(`${fullName.slice(1)}: maps are not supported; use a repeated message`);
    if (resolvedType instanceof protobuf.Type && !seen.has(resolvedType)) checkMessage(resolvedType, seen);
  }
}

function traitsOf(field: Field): PrimitiveTraits {
  const name = primitiveName(field.name);
  const parameters = field.resolvedType;
  if (!(parameters instanceof protobuf.Type) || !/.\.(request|indication|response|confirm)$/.test(name)) {
    const rule = 'a primitive is a message, named …_request, _indication, _response or _confirm';
    throw new TypeError(`${field.fullName.slice(1)}: ${rule}`);
  }
  if ('name' in parameters.fields) {
    throw new TypeError(`${parameters.fullName.slice(1)}: "name" is taken by the primitive's own`);
  }
  const single = parameters.fieldsArray.filter((parameter) => !parameter.repeated);
  const [payload, ...otherPayloads] = single
    .filter((each) => each.type === 'bytes' && each.getOption(OPTION.payload))
    .map(({ name }) => name);
  const selector = single.find((each) => each.getOption(OPTION.selector))?.name;
  const role = ROLES.get(field.getOption(OPTION.role) ?? 'ROLE_UNSPECIFIED');
  if (!role) throw new TypeError(`${field.fullName.slice(1)}: a role is one of ${[...ROLES.keys()].join(', ')}`);
  const direction = /\.(request|response)$/.test(name) ? 'down' : 'up';
  return {
    direction,
    role,
    ...(payload && { payload }),
    ...(otherPayloads.length > 0 && { otherPayloads }),
    ...(selector && { selector }),
  };
}

const ROLES = new Map<unknown, PrimitiveTraits['role']>([
  ['ROLE_UNSPECIFIED', 'control'],
  ['ROLE_OPEN', 'open'],
  ['ROLE_DATA', 'data'],
  ['ROLE_ABORT', 'abort'],
]);
