import { CommandError, type Channel, type Layer, type Machine } from '@septet/core';
import { describeEntity, fileDissector } from '@septet/osi/file';
import { ftfService } from '@septet/primitives/osiride';
import { presentationService } from '@septet/primitives/presentation';
import type { Facility, FacilityResult, Job, OsirideTypes, Out } from './facility.ts';
import { interpret } from './interpreter.ts';
import { advanceJob, contextStored, schedule } from './jobs.ts';
import { faultOfLimits, osirideOptions, type OsirideConfig } from './options.ts';
import { FTF } from './profile.ts';
import { CODE } from './return-codes.ts';
import { connectedCalls, dispatch } from './secondary.ts';

function jobOn({ jobs }: Facility, channel: Channel | undefined): Job | undefined {
  for (const job of jobs.values()) if (job.channel === channel) return job;
  return undefined;
}

/** A context that the table still shows as running was cut off when this host stopped. */
function loaded(facility: Facility, result: FacilityResult & { kind: 'loaded' }, out: Out): void {
  const { early = [] } = facility;
  Object.assign(facility, { early: undefined, nextIdentifier: result.nextIdentifier, fault: result.fault });
  for (const context of result.contexts) {
    const cutOff = context.status === 'running' && ({ status: 'restartable', diagnostic: CODE.powerFailure } as const);
    facility.contexts.set(context.transferIdentifier, { ...context, ...cutOff });
  }
  for (const { command, channel, cause } of early) interpret(facility, { ...command, channel, origin: cause }, out);
}

const machine: Machine<OsirideTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    out.perform({ kind: 'load' });
    const tables = { contexts: new Map(), jobs: new Map(), calls: new Map() };
    return { ...tables, early: [], nextIdentifier: 1, jobsStarted: 0, isStopped: false };
  },

  fromAbove(facility, primitive, out, channel) {
    if (primitive.name === 'FTF-ABORT.request') return out.close(channel);
    const isWaiting = [...facility.jobs.values()].some(({ waiters }) =>
      waiters.some((each) => each.channel === channel),
    );
    if (isWaiting) return out.reject('A connection carries one command.');
    if (facility.early) return void facility.early.push({ command: primitive, channel, cause: out.cause });
    interpret(facility, { ...primitive, channel, origin: out.cause }, out);
    schedule(facility, out);
  },

  fromBelow(facility, primitive, out, channel) {
    const job = jobOn(facility, channel);
    if (!job) return dispatch(facility, channel, primitive, out);
    advanceJob(facility, job, primitive, out);
    if (job.phase !== 'running') schedule(facility, out);
  },

  onDrained(facility, channel, out) {
    const job = jobOn(facility, channel);
    if (job) advanceJob(facility, job, { name: 'drained' }, out);
    else dispatch(facility, channel, { name: 'drained' }, out);
  },

  onTimer(facility, timer, out) {
    const [owner = '', name] = timer.split(' ');
    const job = facility.jobs.get(owner);
    if (job) advanceJob(facility, job, name === 'renew' ? { name } : { name: 'response' }, out);
    else dispatch(facility, owner, { name: 'renew' }, out);
  },

  onResult(facility, result, out) {
    const job = result.kind === 'loaded' ? undefined : facility.jobs.get(result.owner ?? '');
    if (result.kind === 'store') {
      const event = { name: 'result', result: result.result } as const;
      if (!job) return dispatch(facility, result.owner, event, out);
      advanceJob(facility, job, event, out);
      if (job.phase === 'running') return;
    }
    if (result.kind === 'loaded') loaded(facility, result, out);
    if (result.kind === 'stored' && job) contextStored(facility, job, result.fault, out);
    schedule(facility, out);
  },

  /** The operator's interface to the Secondary (2.3). A stop leaves its transfers restartable. */
  onCommand(facility, { name }, out) {
    if (!['stop', 'start', 'show'].includes(name)) throw new CommandError('The commands are stop, start and show.');
    if (name !== 'show') facility.isStopped = name === 'stop';
    if (name === 'stop')
      for (const channel of connectedCalls(facility)) dispatch(facility, channel, { name: 'shutDown' }, out);
    const transfers = [...facility.calls.values()].flatMap(({ responder: { store } }) => {
      if (!store.opening || store.state === 'gone') return [];
      const { identification, mode, file, cursor } = store.opening;
      return {
        primary: store.caller.address,
        transferIdentifier: identification,
        mode,
        file: file.name,
        records: cursor.count,
      };
    });
    return { stopped: facility.isStopped, transfers };
  },

  describe(facility, channel) {
    const entity =
      channel === undefined ? undefined : (jobOn(facility, channel) ?? facility.calls.get(channel)?.responder)?.entity;
    return entity && describeEntity(entity);
  },
};

export const osirideLayer: Layer<OsirideConfig, OsirideTypes> = {
  name: 'osiride',
  summary: "OSIRIDE's file transfer facility (CNUCE C84-7): background transfers that can be restarted",
  offers: ftfService,
  needs: [{ services: [presentationService] }],
  options: osirideOptions,
  configure(options, site) {
    const fault = faultOfLimits(options);
    return fault ? site.refuse(fault, 'maxout') : options;
  },
  machine,
  dissector: fileDissector,
  selectors: () => [FTF],
  storage: 'files',
};
