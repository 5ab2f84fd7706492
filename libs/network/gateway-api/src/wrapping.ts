import type { Primitive, Service } from '@septet/core';
import { isService, messageType, PrimitiveCodec } from '@septet/primitives';
import { protos, type Primitive as Wrapped } from '@septet/primitives/gateway';
import { PACKAGE } from './methods.ts';

const NAME_OPTION = '(septet.options.v1.service)';

/** By the service's name and its message's: a plug-in that was begun from a shipped proto may have kept one of them. */
const fields = new Map(
  messageType(protos, `${PACKAGE}.Primitive`).fieldsArray.flatMap((field): [string, string][] => {
    const type = field.resolve().resolvedType;
    return isService(type) ? [[`${String(type.getOption(NAME_OPTION))} ${type.fullName.slice(1)}`, field.name]] : [];
  }),
);
const known = new WeakMap<Service, string | undefined>();

/** The field of the gateway's `Primitive` that holds the primitives of this service. A plug-in's service has none. */
export function fieldOf(service: Service): string | undefined {
  if (!known.has(service)) known.set(service, fields.get(`${service.name} ${service.message}`));
  return known.get(service);
}

export function wrap(service: Service, primitive: Primitive): Wrapped {
  const field = fieldOf(service);
  return field ? { [field]: primitive } : { encoded: PrimitiveCodec.of(service).encode(primitive) };
}

/** Nothing, if the message holds a primitive of another service. Throws `DecodeError` if `encoded` is malformed. */
export function unwrap(service: Service, message: Wrapped): Primitive | undefined {
  if (message.encoded) return PrimitiveCodec.of(service).decode(message.encoded);
  return (message as Record<string, Primitive | undefined>)[fieldOf(service) ?? ''];
}
