import type { Service } from '@septet/core';
import protobuf, { type INamespace, type Root, type Type } from 'protobufjs/light.js';
import { schema, services } from './generated/all.ts';

let root: Root | undefined;

/** A message of `proto/` by its full name. protobufjs generates its encoder and decoder on first use. */
export function messageType(name: string): Type {
  root ??= protobuf.Root.fromJSON(JSON.parse(schema) as INamespace);
  return root.lookupType(name);
}

export { services };

export function serviceNamed(name: string): Service | undefined {
  return services.find((service) => service.name === name);
}
