/** A deep copy, as a hand-off to another process would make. It throws on whatever could not make that journey. */
export function copyPlainData<T>(value: T, path = 'state', copies = new Map<unknown, unknown>()): T {
  if (typeof value === 'function' || typeof value === 'symbol') throw new TypeError(`${path} is a ${typeof value}`);
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value) as T;
  const remember = <C>(copy: C): C => (copies.set(value, copy), copy);
  const copyOf = (item: unknown, key: unknown): unknown => copyPlainData(item, `${path}.${String(key)}`, copies);

  if (ArrayBuffer.isView(value)) {
    return remember(new (value.constructor as new (source: unknown) => T)(value));
  }
  if (Array.isArray(value)) {
    const array = remember<unknown[]>([]);
    for (const [index, item] of value.entries()) array.push(copyOf(item, index));
    return array as T;
  }
  if (value instanceof Map) {
    const map = remember(new Map<unknown, unknown>());
    for (const [key, item] of value) map.set(copyOf(key, 'key'), copyOf(item, key));
    return map as T;
  }
  if (value instanceof Set) {
    const set = remember(new Set<unknown>());
    for (const item of value) set.add(copyOf(item, 'member'));
    return set as T;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) throw new TypeError(`${path} is an instance of a class`);
  const object = remember<Record<string, unknown>>({});
  for (const [key, item] of Object.entries(value)) object[key] = copyOf(item, key);
  return object as T;
}
