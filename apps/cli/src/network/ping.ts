import { describeFinding, ping as pingHost, remedyFor, traced, withChosenPlugins, withNetwork } from '@septet/client';
import type { PingResult } from '@septet/client';
import { Failure, formatTable } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';

interface Options {
  readonly count: number;
  /** In seconds. */
  readonly timeout: number;
  readonly selector?: string;
  readonly json?: boolean;
}

/** More round trips than these would not fit a row, so they are summed up. */
const MOST_SHOWN = 8;

const time = (milliseconds: number): string => `${milliseconds.toFixed(1)} ms`;

function timesOf(roundTrips: readonly number[]): string[] {
  if (roundTrips.length <= MOST_SHOWN) return roundTrips.map(time);
  const sorted = roundTrips.toSorted((one, other) => one - other);
  const [shortest, median, longest] = [0, sorted.length >> 1, -1].map((index) => time(sorted.at(index) ?? 0));
  return [`${sorted.length}: shortest ${shortest}, median ${median}, longest ${longest}`];
}

function describe({ from, to, ok, roundTrip, failed, layers, findings }: PingResult): string {
  const rows = layers.map(({ layer, roundTrips, failure }) => [
    layer,
    [...timesOf(roundTrips), ...(failure ? [failure] : [])].join('  '),
  ]);
  const verdict =
    roundTrip === null
      ? `The services of ${to} answer, and a way from ${from} is up. No layer that both have can time a round trip.`
      : `${to} answers ${from} in ${time(roundTrip)}.`;
  return [
    ...(rows.length > 0 ? [formatTable([['THROUGH', 'ROUND TRIPS'], ...rows])] : []),
    ...findings.filter(({ name }) => name !== failed?.name).map(describeFinding),
    ...(ok ? [printable(verdict)] : []),
  ].join('\n');
}

function failureOf({ from, to, failed, findings }: PingResult): Failure {
  const finding = findings.find(({ name }) => name === failed?.name);
  const cause = finding ? describeFinding(finding) : `It fails at ${failed?.name}: ${failed?.reason}`;
  const remedy = finding
    ? remedyFor(finding)
    : '"septet trace" shows how far it came. On a slow line, raise --timeout.';
  return new Failure(`${printable(`${to} does not answer ${from}. ${cause}`)}\n${remedy}`);
}

export async function ping(registry: Registry, from: string, to: string, options: Options): Promise<void> {
  const request = { ...options, from, to, timeout: 1000 * options.timeout };
  await withNetwork(registry, (visit) =>
    traced(visit, `ping ${from} ${to}`, async (span) => {
      const families = visit.plan.plugins?.length ? await withChosenPlugins(registry) : registry;
      const result = await pingHost(families, { ...visit, ...span }, request);
      const text = options.json ? JSON.stringify(result, null, 2) : describe(result);
      if (text) console.log(text);
      if (!result.ok) throw failureOf(result);
    }),
  );
}
