import type { RuleStatus } from '@septet/core';
import { serviceId } from '@septet/topology';
import type { Trace } from '@septet/traces';
import type { Scenario } from './load.ts';
import { captureOf, mediaWatchesOf } from './reports/capture.ts';
import type { Watch } from './scenario.ts';
import { Session, type Step } from './session.ts';
import { SimulatedStage } from './stages/simulated.ts';
import { Halt, type Stage } from './stages/stage.ts';

export interface RunOptions {
  /** Starts real services for it, and stops them afterwards. */
  readonly live?: boolean | undefined;
  /** Takes the place of the scenario's own. */
  readonly seed?: number | undefined;
  /** Which of the outcome's larger parts are wanted. */
  readonly trace?: boolean | undefined;
  readonly capture?: boolean | undefined;
  /** Gives up the run, which then fails with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface StepReport extends Pick<Step, 'line' | 'kind' | 'text'> {
  /** A run ends at its first failure, and the steps after that are skipped. */
  readonly status: 'passed' | 'failed' | 'skipped';
  /** When it ended, in milliseconds since the first step. */
  readonly time?: number;
  /** What happened instead. */
  readonly happened?: string;
}

/** It is JSON data. That of a simulation is the same on every run. */
export interface Report {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  readonly live: boolean;
  /** Only a simulation has one. */
  readonly seed?: number;
  readonly passed: boolean;
  readonly time: number;
  readonly steps: readonly StepReport[];
  /** The fault rules that were in force at the end. */
  readonly rules: readonly Pick<RuleStatus, 'description' | 'seen' | 'struck'>[];
}

export interface Outcome {
  readonly report: Report;
  readonly trace?: Trace;
  /** A pcapng file, in pieces. */
  readonly capture?: readonly Uint8Array[];
}

/** Time for a copy that is still under way at the end to close its connections. */
const TIDYING_TIME = 5000;

const rounded = (time: number): number => Math.round(time * 1000) / 1000;

/**
 * What happened, with a rejection that no step has expected. A layer reports one only later, so it is looked for once all
 * steps are done, or when one has failed, which it may explain.
 */
function withRejection(happened: string | undefined, { users }: Session): string | undefined {
  for (const [{ provider }, { rejections }] of users) {
    const rejection = rejections.find(({ taken, reason }) => !taken && !happened?.includes(reason));
    if (rejection) return `${happened ?? ''} ${serviceId(provider)} rejected a primitive: ${rejection.reason}`.trim();
  }
  return happened;
}

/** Resolves to what has happened in place of the work, if anything. */
async function attempt(work: () => void | Promise<void>): Promise<string | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (error instanceof Halt) return error.message;
    throw error;
  }
}

/** A network that cannot start is the failure of the first step. */
async function play(steps: readonly Step[], session: Session, extra: readonly Watch[]): Promise<StepReport[]> {
  const reports: StepReport[] = steps.map(({ line, kind, text }) => ({ line, kind, text, status: 'skipped' }));
  let happened = await attempt(() => session.prepare(extra));
  for (const [index, step] of steps.entries()) {
    happened ??= await attempt(() => step.play(session));
    const [time, isLast] = [rounded(session.now), index === steps.length - 1];
    if (isLast) happened ??= await attempt(() => session.stage.rest());
    if (isLast || happened !== undefined) happened = withRejection(happened, session);
    const status = happened === undefined ? 'passed' : 'failed';
    reports[index] = { ...(reports[index] as StepReport), status, time, ...(happened !== undefined && { happened }) };
    if (happened !== undefined) break;
  }
  return reports;
}

async function tidy({ copies, stage }: Session): Promise<void> {
  for (const copy of copies.values()) copy.cancel();
  await stage.until(() => [...copies.values()].every(({ ended }) => ended), TIDYING_TIME).catch(() => undefined);
}

/** Plays a scenario. A step that fails is in the report, and throws nothing. */
export async function runScenario(scenario: Scenario, options: RunOptions = {}): Promise<Outcome> {
  const { live = false, seed = scenario.seed, signal } = options;
  const { name, file, title, topology } = scenario;
  const media = options.capture ? await mediaWatchesOf(topology) : undefined;
  const stage: Stage = live
    ? await (await import('./stages/live.ts')).LiveStage.start(scenario, signal)
    : await SimulatedStage.start(scenario, seed, signal);
  const session = new Session(scenario, stage);
  try {
    const steps = await play(scenario.steps, session, media?.watches ?? []);
    const failed = steps.find(({ status }) => status === 'failed');
    const time = Math.max(...steps.map((step) => step.time ?? 0));
    const rules = (await stage.rules.list()).map(({ description, seen, struck }) => ({ description, seen, struck }));
    return {
      report: { name, file, title, live, ...(!live && { seed }), passed: !failed, time, steps, rules },
      // What happened may quote users' data, which a trace must not hold.
      ...(options.trace && { trace: await stage.trace(failed && `line ${failed.line} did not hold.`) }),
      ...(media && { capture: captureOf(media, session) }),
    };
  } finally {
    await tidy(session);
    await stage.close();
  }
}
