/** A service primitive and its parameters, such as `{ name: 'T-DATA.request', userData }`. */
export interface Primitive {
  readonly name: string;
}

/** Requests and responses go down, from user to provider. Indications and confirms go up. */
export type Direction = 'up' | 'down';

/** The primitives of a service that its provider receives. */
export type Downward<P extends Primitive> = Extract<P, { name: `${string}.${'request' | 'response'}` }>;

/** The primitives of a service that its user receives. */
export type Upward<P extends Primitive> = Extract<P, { name: `${string}.${'indication' | 'confirm'}` }>;

export type Named<P extends Primitive, Name extends P['name']> = Extract<P, { name: Name }>;

/** What `proto/septet/options/v1/options.proto` says about one primitive. */
export interface PrimitiveTraits {
  readonly direction: Direction;
  readonly role: 'open' | 'data' | 'abort' | 'control';
  /** The parameter that holds the user's octets. */
  readonly payload?: string;
  /** Any further ones, such as formatted data beside transparent data. */
  readonly otherPayloads?: readonly string[];
  /** The parameter that chooses among several users of one access point. */
  readonly selector?: string;
}

/** A layer service, generated from its file in `proto/` or made by `defineService`. */
export interface Service<P extends Primitive = Primitive> {
  readonly name: string;
  /** The full name of the protobuf message that holds any one of its primitives. */
  readonly message: string;
  /** The text of its proto file, after those that the file imports. Only the simulator can do without. */
  readonly protos?: readonly string[];
  readonly mode: 'connection' | 'datagram';
  readonly primitives: Readonly<Record<string, PrimitiveTraits>>;
  /** What each end of a connection is told when the other end is gone. */
  readonly abort?: Readonly<Record<Direction, P>>;
}

function parameterOf(primitive: Primitive, parameter: string | undefined): unknown {
  return parameter === undefined ? undefined : (primitive as unknown as Record<string, unknown>)[parameter];
}

export function payloadOf(service: Service, primitive: Primitive): Uint8Array | undefined {
  return parameterOf(primitive, service.primitives[primitive.name]?.payload) as Uint8Array | undefined;
}

/** The user's octets in all of a primitive's payloads. */
export function payloadSizeOf({ payload, otherPayloads }: PrimitiveTraits, primitive: Primitive): number {
  let size = lengthOf(primitive, payload);
  if (otherPayloads) for (const name of otherPayloads) size += lengthOf(primitive, name);
  return size;
}

function lengthOf(primitive: Primitive, parameter: string | undefined): number {
  return (parameterOf(primitive, parameter) as Uint8Array | undefined)?.length ?? 0;
}

/** Roughly how many octets a primitive's parameters take, wherever in them the data is. Flow control counts these. */
export function sizeOf(parameters: object): number {
  let size = 0;
  for (const key in parameters) {
    const value = (parameters as Record<string, unknown>)[key];
    if (value instanceof Uint8Array) size += value.length;
    else if (typeof value === 'string') size += key === 'name' ? 0 : value.length;
    else if (typeof value === 'object' && value !== null) size += sizeOf(value);
    else size += 1;
  }
  return size;
}

/** The primitive's selector as text: a string as it is, a number in decimal, octets as Latin-1 characters. */
export function selectorOf(service: Service, primitive: Primitive): string | undefined {
  const value = parameterOf(primitive, service.primitives[primitive.name]?.selector);
  if (value instanceof Uint8Array) return String.fromCharCode(...value.subarray(0, 256));
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}
