import protobuf, { type Root, type Type } from 'protobufjs';

const roots = new WeakMap<readonly string[], Root>();

/** Parses the texts of some proto files, once. */
export function rootOf(protos: readonly string[]): Root {
  let root = roots.get(protos);
  if (root) return root;
  root = new protobuf.Root();
  for (const text of protos) protobuf.parse(text, root);
  root.resolveAll();
  roots.set(protos, root);
  return root;
}

/** A message by its full name. protobufjs generates its encoder and decoder on first use. */
export function messageType(protos: readonly string[], name: string): Type {
  return rootOf(protos).lookupType(name);
}
