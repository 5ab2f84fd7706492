const UNITS = [
  [/^(ms|milliseconds?)$/, 1],
  [/^(s|sec|seconds?)$/, 1000],
  [/^(m|min|minutes?)$/, 60_000],
  [/^(h|hours?)$/, 3_600_000],
] as const;

/**
 * A time as people write it, such as `200ms`, `1.5 s` or `1,5s`; or else NaN. Only 0 may lack its unit, since half of its
 * readers would take a bare number for seconds. `1,500s` could mean two things.
 */
export function millisecondsIn(text: string): number {
  const [, digits, unit = ''] = /^(\d+(?:\.\d*|,\d\d?)?|\.\d+)\s*([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const number = Number(digits?.replace(',', '.'));
  const [, size = number === 0 && unit === '' ? 1 : NaN] = UNITS.find(([name]) => name.test(unit)) ?? [];
  return Number((number * size).toPrecision(12));
}
