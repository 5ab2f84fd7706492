import type { Cause, Upward } from '@septet/core';
import { environmentOf, explain, failure, failureIn, fromProvider, fromUser, indicate } from '@septet/osi/file';
import { isStalled, PLAIN_FILE, REASON, recoverable, renewLock, serve, takeResult, timedOut } from '@septet/osi/file';
import { unitsIn } from '@septet/osi/file';
import type { EntityOutputs, ProviderPrimitive, StoreOutputs, StoreResult, UserPrimitive } from '@septet/osi/file';
import type { Diagnostic, FAbort } from '@septet/primitives/file';
import type { PresentationPrimitive } from '@septet/primitives/presentation';
import type { Job, Out, Outcome, Side } from './facility.ts';
import { attachment } from './iside.ts';
import { outcomeOf, sinkOf, sourceOf, STEPS, successOf, type Sequel } from './procedures.ts';
import { CODE } from './return-codes.ts';
import { withDestinationEffect } from './secondary.ts';

export type JobEvent =
  | Upward<PresentationPrimitive>
  | { readonly name: 'result'; readonly result: StoreResult }
  | { readonly name: 'stop' }
  /** The first is also how a job starts. The last two are timers. */
  | { readonly name: 'proceed' }
  | { readonly name: 'drained' }
  | { readonly name: 'renew' }
  | { readonly name: 'response' };

const OPPOSITE = { request: 'indication', response: 'confirm' } as const;

/** What one side of the file service issues, as the other side receives it. */
function across(primitive: UserPrimitive): ProviderPrimitive {
  const name = primitive.name.replace(/request$|response$/, (kind) => OPPOSITE[kind as keyof typeof OPPOSITE]);
  return { ...primitive, name } as ProviderPrimitive;
}

/** A Primary process, for the time that it takes to handle one event and all that follows from it. */
export class Primary {
  private readonly heard: { side: Side; primitive: ProviderPrimitive; cause: Cause }[] = [];
  private readonly forEntity: EntityOutputs & { cause: Cause };
  private readonly forStore: StoreOutputs;

  constructor(
    private readonly job: Job,
    out: Out,
  ) {
    const shared = { ...attachment(job.name, out), cause: out.cause ?? job.origin };
    this.forEntity = {
      ...shared,
      up: (primitive) => void this.heard.push({ side: 'remote', primitive, cause: out.cause }),
      down: (primitive, cause = this.forEntity.cause) => {
        if (job.channel) out.send(job.channel, primitive, { cause });
        else job.channel = out.open('lower', primitive, { cause: job.origin });
      },
      reject: (cause) => this.end({ code: CODE.interfaceError, cause }),
      end: () => job.channel && out.close(job.channel),
    };
    this.forStore = {
      ...shared,
      get congested() {
        return out.congested(job.channel ?? '') || isStalled(job.entity);
      },
      issue: (primitive, cause = this.forStore.cause) =>
        void this.heard.push({ side: 'local', primitive: across(primitive), cause }),
      perform(effect) {
        const onlyTransfer = job.procedure === 'cancelReceive' ? job.transferIdentifier : undefined;
        const adapted = effect.kind === 'select' ? { ...effect, onlyTransfer } : withDestinationEffect(effect);
        out.perform({ kind: 'store', owner: job.name, effect: adapted });
      },
      hold: (held) => out.hold(job.channel ?? '', held),
      originate: (octets) => out.originate(octets, job.channel),
    };
  }

  handle(event: JobEvent): void {
    const { job, heard, forEntity, forStore } = this;
    if (event.name === 'result') takeResult(job.store, event.result, forStore);
    else if (event.name === 'renew') renewLock(job.store, forStore);
    else if (event.name === 'response') timedOut(job.entity, forEntity);
    else if (event.name === 'stop') this.end({ code: CODE.stopped });
    else if (event.name === 'proceed') this.proceed();
    else if (event.name !== 'drained') fromProvider(job.entity, event, forEntity);
    do {
      for (const { side, primitive, cause } of heard.splice(0)) {
        forEntity.cause = cause;
        if (job.phase === 'running' || job.phase === 'recording') this.hear(side, primitive);
      }
      serve(job.store, forStore);
    } while (heard.length > 0);
  }

  private issue(side: Side, primitive: UserPrimitive): void {
    const { entity, store } = this.job;
    if (side === 'remote') return fromUser(entity, primitive, this.forEntity);
    const local = primitive.name === 'F-OPEN-FILE.request' && { environment: environmentOf(entity) };
    indicate(store, across({ ...primitive, ...local }), this.forEntity.cause);
  }

  private proceed(): void {
    const { job } = this;
    const [name] = job.steps;
    if (job.phase === 'recording') this.issue(sourceOf(job), { name: 'F-END-DATA.response' });
    job.phase = 'running';
    if (!name) this.end(successOf(job));
    else if (name !== 'transfer') this.issue(STEPS[name].side(job), STEPS[name].request(job));
  }

  private follow(sequel: Sequel = []): void {
    if ('code' in sequel) return this.end(sequel);
    this.job.steps.splice(0, 1, ...sequel);
    this.proceed();
  }

  private hear(side: Side, primitive: ProviderPrimitive): void {
    const { job } = this;
    const [name] = job.steps;
    if (primitive.name === 'F-ABORT.indication') return this.end(outcomeOfAbort(primitive));
    if (primitive.name === 'F-DISCONNECT.indication' || primitive.name === 'F-ABORT-DATA.indication') {
      const outcome = outcomeOf(job, side, primitive.diagnostic ?? failure('none'));
      const isEarlyEnd = side === 'local' && side === sourceOf(job) && outcome.code === CODE.interfaceError;
      return this.end(isEarlyEnd ? { ...outcome, code: CODE.earlyEnd } : outcome);
    }
    if (!name || name === 'transfer') return this.relay(side, primitive);
    const step = STEPS[name];
    if (side !== step.side(job) || !primitive.name.endsWith('confirm')) return this.end(outOfTurn(primitive));
    const refusal = 'diagnostics' in primitive ? failureIn(primitive.diagnostics) : undefined;
    if (!refusal) return this.follow(step.confirmed?.(job, primitive));
    const explanation = 'explanation' in primitive ? primitive.explanation : undefined;
    const outcome = name === 'connect' ? failedConnection(refusal, explanation) : outcomeOf(job, side, refusal);
    this.follow(
      step.refused?.(job, refusal) ?? { ...outcome, restartable: outcome.restartable || mayPass(job, refusal) },
    );
  }

  /** The procedures DATA, REC DATA and ET. The transfer is recorded as done before either file's context is forgotten. */
  private relay(side: Side, primitive: ProviderPrimitive): void {
    const { job } = this;
    if (primitive.name === 'F-DATA.indication') {
      const units = unitsIn(primitive.fileData, job.attributes ?? PLAIN_FILE);
      const repeated = Math.min(units, job.repeated);
      job.repeated -= repeated;
      job.records += units - repeated;
      if (repeated < units)
        this.issue(sinkOf(job), { name: 'F-DATA.request', fileData: primitive.fileData.subarray(repeated) });
    } else if (primitive.name === 'F-END-DATA.indication') {
      job.isEnding = true;
      this.issue(sinkOf(job), { name: 'F-END-DATA.request', digest: primitive.digest });
    } else if (primitive.name === 'F-END-DATA.confirm' && side === sinkOf(job)) {
      job.outcome = successOf(job);
      job.phase = 'recording';
      job.steps.shift();
    } else {
      this.end(outOfTurn(primitive));
    }
  }

  /** DP tells both Secondaries whether to keep what they have (2.3.1). A success that is settled stays one. */
  private end(outcome: Outcome): void {
    const { job } = this;
    job.outcome ??= outcome;
    job.phase = 'finishing';
    const diagnostic = (outcome.restartable ? recoverable : failure)('nonStandard');
    if (job.entity.state !== 'dormant') this.issue('remote', { name: 'F-DISCONNECT.request', diagnostic });
    this.issue('local', { name: 'F-DISCONNECT.request', diagnostic });
  }
}

function outOfTurn({ name }: ProviderPrimitive): Outcome {
  return { code: CODE.wrongProtocolState, cause: `${name} is not part of the OSIRIDE profile here` };
}

function failedConnection(diagnostic: Diagnostic, cause = explain(diagnostic)): Outcome {
  return { code: CODE.connectionFailed, reason: diagnostic.reason, cause };
}

function outcomeOfAbort({ diagnostic = recoverable('none'), explanation: cause }: FAbort): Outcome {
  const { reason, severity } = diagnostic;
  if (severity !== 'failure') return { code: CODE.connectionLost, restartable: true, reason, cause };
  return { code: reason === REASON.formattingError ? CODE.conversionError : CODE.protocolViolation, reason, cause };
}

/** A RESTART that only came at a bad moment, or with a wrong password, can be given again. */
function mayPass({ isRestart, steps }: Job, { reason }: Diagnostic): boolean {
  return (
    isRestart && (steps[0] === 'connect' || reason === REASON.insufficientPermission || reason === REASON.fileBusy)
  );
}
