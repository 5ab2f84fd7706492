import type { QualityOfService, TwoWayQuality } from '@septet/primitives/transport';
import type { Parameters } from '../wire/tpdu.ts';

export type QualityParameters = Pick<Parameters, 'throughput' | 'residualErrorRate' | 'priority' | 'transitDelay'>;

type Worse = (one: number, other: number) => number;

/** The parameters that are lists of a target and an acceptable value, with the worse of any two values. */
const BOUNDED = [
  ['throughput', Math.min],
  ['residualErrorRate', Math.min],
  ['transitDelay', Math.max],
] as const satisfies [keyof QualityParameters, Worse][];

function toList(values: TwoWayQuality | undefined): number[] {
  if (!values) return [];
  return [values.forwardTarget, values.forwardAcceptable, values.backwardTarget, values.backwardAcceptable];
}

function fromList(list: readonly number[]): TwoWayQuality {
  const [forwardTarget = 0, forwardAcceptable = 0, backwardTarget = 0, backwardAcceptable = 0] = list;
  return { forwardTarget, forwardAcceptable, backwardTarget, backwardAcceptable };
}

export function qualityParameters(quality: QualityOfService = {}): QualityParameters {
  const { maximumThroughput, averageThroughput, residualErrorRate: rate, priority, transitDelay } = quality;
  const maximum = maximumThroughput ?? averageThroughput;
  return {
    throughput: maximum && [...toList(maximum), ...toList(averageThroughput)],
    residualErrorRate: rate && [rate.target, rate.acceptable, rate.tsduSize],
    priority,
    transitDelay: transitDelay && toList(transitDelay),
  };
}

/** The `quality` of a primitive, where the TPDU says anything about it. */
export function qualityOf(parameters: QualityParameters): { quality?: QualityOfService } {
  const { throughput, residualErrorRate, priority, transitDelay } = parameters;
  const [target = 0, acceptable = 0, tsduSize = 0] = residualErrorRate ?? [];
  const quality = {
    ...(throughput && { maximumThroughput: fromList(throughput) }),
    ...(throughput?.length === 8 && { averageThroughput: fromList(throughput.slice(4)) }),
    ...(residualErrorRate && { residualErrorRate: { target, acceptable, tsduSize } }),
    ...(priority !== undefined && { priority }),
    ...(transitDelay && { transitDelay: fromList(transitDelay) }),
  };
  return Object.keys(quality).length > 0 ? { quality } : {};
}

const isTarget = (position: number, list: readonly number[]): boolean =>
  position % 2 === 0 && position + 1 < list.length;

/** The called user may select a quality equal to or less than the proposed one (5.1.3.3). */
export function selectQuality(proposed: QualityParameters, wanted: QualityParameters): QualityParameters {
  const selected = BOUNDED.map(([key, worse]) => [
    key,
    proposed[key]?.map((value, at, list) => (isTarget(at, list) ? worse(value, wanted[key]?.[at] ?? value) : value)),
  ]);
  const priority = proposed.priority === undefined ? undefined : Math.max(proposed.priority, wanted.priority ?? 0);
  return { ...(Object.fromEntries(selected) as QualityParameters), priority };
}

export function isAcceptableQuality(proposed: QualityParameters, selected: QualityParameters): boolean {
  return BOUNDED.every(([key, worse]) =>
    (selected[key] ?? []).every((target, at, list) => {
      const acceptable = isTarget(at, list) ? proposed[key]?.[at + 1] : undefined;
      return acceptable === undefined || worse(target, acceptable) === acceptable;
    }),
  );
}
