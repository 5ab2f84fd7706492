import type { RuleStatus } from '@septet/core';
import { serviceId } from '@septet/topology';
import type { Trace } from '@septet/traces';
import type { Scenario } from './load.ts';
import { captureOf, mediaWatchesOf } from './reports/capture.ts';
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

/** A layer that rejects a primitive says so later, so that is looked for once all steps are done, or one has failed. */
function unexpectedRejection({ users }: Session): string | undefined {
  for (const [{ provider }, { rejections }] of users) {
    const rejection = rejections.find(({ taken }) => !taken);
    if (rejection) return `${serviceId(provider)} rejected a primitive: ${rejection.reason}`;
  }
  return undefined;
}

async function play(steps: readonly Step[], session: Session, prepare: () => Promise<void>): Promise<StepReport[]> {
  const reports: StepReport[] = [];
  for (const [index, step] of steps.entries()) {
    const { line, kind, text } = step;
    if (reports.length > 0 && reports.at(-1)?.status !== 'passed') {
      reports.push({ line, kind, text, status: 'skipped' });
      continue;
    }
    let happened: string | undefined;
    let time: number | undefined;
    try {
      if (index === 0) await prepare();
      await step.play(session);
      time = session.now;
      if (index === steps.length - 1) await session.stage.rest();
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      happened = error.message;
    }
    const rejection = happened !== undefined || index === steps.length - 1 ? unexpectedRejection(session) : undefined;
    const [, reason] = rejection?.split(/: (.*)/s) ?? [];
    if (reason && !happened?.includes(reason)) happened = [happened ?? [], rejection].flat().join(' ');
    const outcome = happened === undefined ? { status: 'passed' as const } : { status: 'failed' as const, happened };
    reports.push({ line, kind, text, ...outcome, time: rounded(time ?? session.now) });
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
    const steps = await play(scenario.steps, session, () => session.prepare(media?.watches ?? []));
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
