export interface TraceSettings {
  /** Octets of data a second that are traced at each source. */
  readonly rate: number;
  /** Whose user data a span may show. What enters from outside may hold a password that no layer has seen yet. */
  readonly userData: 'none' | 'local' | 'all';
}

const TRACED_RATE = 4096;

/** A value that makes no sense is reported, and the default holds: tracing must never stop a service. */
export function traceSettingsFrom(environment: NodeJS.ProcessEnv, warn: (message: string) => void): TraceSettings {
  const givenRate = environment.SEPTET_TRACE_RATE?.trim() || TRACED_RATE;
  const rate = Number(givenRate) >= 0 && Number.isFinite(Number(givenRate)) ? Number(givenRate) : undefined;
  if (rate === undefined) warn(`SEPTET_TRACE_RATE is "${givenRate}", and is ignored. Give octets a second, or 0.`);

  const wish = environment.SEPTET_TRACE_USER_DATA?.trim().toLowerCase() || '0';
  if (!/^(0|false|1|true|all)$/.test(wish)) warn(`SEPTET_TRACE_USER_DATA is "${wish}", and is ignored. Give 1 or all.`);
  const userData = wish === 'all' ? 'all' : wish === '1' || wish === 'true' ? 'local' : 'none';
  return { rate: rate ?? TRACED_RATE, userData };
}
