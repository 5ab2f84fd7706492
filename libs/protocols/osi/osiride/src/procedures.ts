import { DEFAULT_FORMAT } from '@septet/osi/codecs/data-syntax';
import { contentsOf, failure, imageOf, naming, narrow, PLAIN_FILE, positionAfter, REASON } from '@septet/osi/file';
import { decodeExtras, encodeExtras, explain, sameLayout, SEPTET_CONVENTION } from '@septet/osi/file';
import type { Extras, ProviderPrimitive, UserPrimitive } from '@septet/osi/file';
import type { Diagnostic, FOpen, FOpenResult, FSelect } from '@septet/primitives/file';
import type { Job, Outcome, Procedure, Side, StepName } from './facility.ts';
import { accountFor, faultOfProfile, FTF, PROFILE } from './profile.ts';
import { CODE } from './return-codes.ts';

/** Steps to take before the rest of the procedure; or how it ends. */
export type Sequel = readonly StepName[] | Outcome | undefined;

/** One request and its confirm: a VFS procedure of 2.2.3. */
export interface Step {
  side(job: Job): Side;
  request(job: Job): UserPrimitive;
  confirmed?(job: Job, confirm: ProviderPrimitive): Sequel;
  /** Without it, or if it gives nothing, a refusal ends the job. */
  refused?(job: Job, diagnostic: Diagnostic): Sequel;
}

const TRANSFER = ['prepareSink', 'openSink', 'openSource', 'beginSink', 'beginSource', 'transfer'] as const;
const CLOSING = ['closeSink', 'closeSource', 'releaseRemote', 'release'] as const;

/** 2.2.2. CANCEL of a REPLACE or APPEND must not send DL, so it reopens the transfer and abandons it. */
export const PROCEDURES: Readonly<Record<Procedure, readonly StepName[]>> = {
  send: ['selectSource', 'readAttributes', 'connect', ...TRANSFER, ...CLOSING],
  receive: ['probeSink', 'connect', 'selectSource', 'readAttributes', ...TRANSFER, ...CLOSING],
  delete: ['connect', 'selectDoomed', 'deleteDoomed', 'release'],
  cancelMake: ['connect', 'selectDoomed', 'deleteDoomed', 'release'],
  cancelOverwrite: ['connect', 'selectDoomed', 'reopenDoomed'],
  cancelReceive: ['selectDoomed', 'deleteDoomed'],
};

export const sourceOf = ({ procedure }: Job): Side => (procedure === 'send' ? 'local' : 'remote');
export const sinkOf = ({ procedure }: Job): Side =>
  procedure === 'receive' || procedure === 'cancelReceive' ? 'local' : 'remote';
const remote = (): Side => 'remote';

const MISMATCH = 'the digest differs, so the source changed or the data was damaged; the destination is as it was';
const NONE = { specialInformation: [] };
const NO_CONTEXT: readonly number[] = [REASON.notPreparedForRestart, REASON.identificationNotFound];

export const STEPS: Readonly<Record<Exclude<StepName, 'transfer'>, Step>> = {
  // 2.2.2.2 looks at the local file before it calls, but can create it only when it knows the attributes.
  probeSink: {
    side: sinkOf,
    request: (job) => select(job, 'local'),
    confirmed: (job) => (job.effect === 'make' && !job.isRestart ? { code: CODE.alreadyExists } : ['releaseSink']),
    refused: (job, { reason }) => (reason === REASON.noSuchFile && job.effect === 'make' ? [] : undefined),
  },
  connect: {
    side: remote,
    request({ host, authentication, procedure, offersConvention, transferIdentifier = 0 }) {
      const account = procedure === 'cancelMake' && { account: accountFor(transferIdentifier) };
      return {
        name: 'F-CONNECT.request',
        calledHost: host,
        filestoreName: FTF,
        authentication: account ? { ...authentication, ...account } : authentication,
        protocol: PROFILE,
        grouping: false,
        specialConventions: offersConvention ? [SEPTET_CONVENTION] : [],
      };
    },
    confirmed({ entity: { protocol } }) {
      const isEnough = protocol.fileManagement && protocol.restart;
      return isEnough ? [] : { code: CODE.connectionFailed, cause: 'the Secondary lacks file management or restart' };
    },
  },
  selectSource: { side: sourceOf, request: (job) => select(job, sourceOf(job)) },
  readAttributes: {
    side: sourceOf,
    request: () => ({ name: 'F-READ-ATTRIBUTES.request', requestedAttributes: ['global', 'record'], ...NONE }),
    confirmed(job, confirm) {
      job.attributes = contentsOf(('attributes' in confirm && confirm.attributes) || PLAIN_FILE);
      job.extras = { version: extrasIn(confirm).version };
      const fault = faultOfProfile(job.attributes);
      return fault && { code: CODE.invalidStructure, reason: fault.reason, cause: 'OSIRIDE carries no keys or fields' };
    },
  },
  prepareSink: {
    side: sinkOf,
    request(job) {
      if (job.restarting.sink || job.effect === 'append') return select(job, sinkOf(job));
      const clashOption = job.effect === 'make' ? 'keep' : 'replace';
      const { attributes } = job;
      return {
        ...namingOf(job, sinkOf(job)),
        name: 'F-CREATE-FILE.request',
        attributes,
        clashOption,
        reversibleMapping: false,
      };
    },
    confirmed(job, confirm) {
      // A Secondary that gives KEEP its standard meaning has selected a file that is not ours to write.
      const kept =
        'diagnostics' in confirm && confirm.diagnostics.some(({ reason }) => reason === REASON.existingFileKept);
      if (kept) return outcomeOf(job, sinkOf(job), failure('alreadyExists'));
      return job.effect === 'append' && !job.restarting.sink ? ['checkSink'] : [];
    },
    refused: (job, { reason }) => (reason === REASON.noSuchFile ? startAfresh(job, []) : undefined),
  },
  checkSink: {
    side: sinkOf,
    request: () => ({ name: 'F-READ-ATTRIBUTES.request', requestedAttributes: ['global'], ...NONE }),
    confirmed({ attributes = PLAIN_FILE }, confirm) {
      const fits = sameLayout(attributes, ('attributes' in confirm && confirm.attributes) || PLAIN_FILE);
      return fits ? [] : { code: CODE.invalidStructure, cause: 'the two files differ in structure' };
    },
  },
  openSink: {
    side: sinkOf,
    request: (job) => open(job, job.restarting.sink ? positionAfter(job.records) : undefined),
    confirmed(job, confirm) {
      job.records = ((confirm as FOpenResult).restartPosition ?? 1) - 1;
      job.extras = { ...job.extras, checkedIn: extrasIn(confirm).checkedIn };
      return [];
    },
    refused: (job, { reason }) =>
      NO_CONTEXT.includes(reason) ? startAfresh(job, ['releaseSink'], ['openSink']) : undefined,
  },
  openSource: {
    side: sourceOf,
    request: (job) => open(job, job.restarting.source ? positionAfter(job.records) : undefined, 'read'),
    confirmed: (job, confirm) =>
      void (job.repeated = job.records + 1 - ((confirm as FOpenResult).restartPosition ?? 1)),
    refused(job, { reason }) {
      if (!job.restarting.source || job.records > 0 || !NO_CONTEXT.includes(reason)) return undefined;
      job.restarting.source = false;
      return ['openSource'];
    },
  },
  beginSink: { side: sinkOf, request: () => ({ name: 'F-BEGIN-DATA.request', ...NONE }) },
  beginSource: { side: sourceOf, request: () => ({ name: 'F-BEGIN-DATA.request', ...NONE }) },
  closeSink: { side: sinkOf, request: () => ({ name: 'F-CLOSE-FILE.request', ...NONE }) },
  closeSource: { side: sourceOf, request: () => ({ name: 'F-CLOSE-FILE.request', ...NONE }) },
  releaseSink: { side: sinkOf, request: () => ({ name: 'F-RELEASE-FILE.request', ...NONE }) },
  releaseRemote: { side: remote, request: () => ({ name: 'F-RELEASE-FILE.request', ...NONE }) },
  release: { side: remote, request: () => ({ name: 'F-RELEASE.request' }) },
  selectDoomed: {
    side: sinkOf,
    request: (job) => select(job, sinkOf(job)),
    refused: (job, { reason }) =>
      job.procedure !== 'delete' && reason === REASON.noSuchFile ? successOf(job) : undefined,
  },
  deleteDoomed: {
    side: sinkOf,
    request: () => ({ name: 'F-DELETE-FILE.request', ...NONE }),
    confirmed: (job) => void (job.outcome = successOf(job)),
  },
  reopenDoomed: {
    side: sinkOf,
    request: (job) => open(job, 1),
    confirmed: successOf,
    refused: (job, { reason }) => (NO_CONTEXT.includes(reason) ? successOf(job) : undefined),
  },
};

export function successOf({ procedure }: Job): Outcome {
  if (procedure === 'send' || procedure === 'receive') return { code: CODE.terminated };
  return { code: procedure === 'delete' ? CODE.deleted : CODE.cancelled };
}

const LOCAL_CODES: Readonly<Record<number, number>> = {
  [REASON.noSuchFile]: CODE.noSuchFile,
  [REASON.alreadyExists]: CODE.alreadyExists,
  [REASON.insufficientPermission]: CODE.privilegeViolation,
  [REASON.passwordCollision]: CODE.privilegeViolation,
  [REASON.unsupportedValue]: CODE.invalidStructure,
  [REASON.recordSizeError]: CODE.invalidStructure,
  [REASON.formattingError]: CODE.conversionError,
};

/** The return code for a refusal by one of the two Secondaries. */
export function outcomeOf(job: Job, side: Side, diagnostic: Diagnostic): Outcome {
  const { reason, severity } = diagnostic;
  const isMismatch = reason === REASON.transmissionError && job.isEnding && severity === 'failure';
  const details = { reason, cause: isMismatch ? MISMATCH : explain(diagnostic) };
  if (severity === 'recoverableFailure') return { code: CODE.connectionLost, restartable: true, ...details };
  if (job.steps[0] === 'selectSource' && reason === REASON.noSuchFile) return { code: CODE.noSourceFile, reason };
  return { code: side === 'remote' ? CODE.remoteDiagnostic : (LOCAL_CODES[reason] ?? CODE.interfaceError), ...details };
}

/** The interruption came before the sink had a context, so there is nothing to restart from. */
function startAfresh(job: Job, before: StepName[], after: StepName[] = []): Sequel {
  if (!job.restarting.sink) return undefined;
  job.restarting.sink = false;
  return [...before, 'prepareSink', ...after];
}

function namingOf({ files, password }: Job, side: Side): FSelect {
  const filePasswords = side === 'remote' && password !== undefined ? narrow(password) : undefined;
  return { ...naming(files[side]), filePasswords };
}

function select(job: Job, side: Side): UserPrimitive {
  return { name: 'F-SELECT-FILE.request', ...namingOf(job, side) };
}

/** The source stays readable by others (note 9), and the TID is the open identification (2.2.3.5). */
function open(job: Job, restartPosition: number | undefined, mode?: 'read'): UserPrimitive {
  const processingMode: FOpen['processingMode'] = mode ?? (job.effect === 'append' ? 'append' : 'write');
  // The profile has no fields, so any format will do to ask the sink whether it checks a digest.
  const extras = mode
    ? { checkedIn: job.extras?.checkedIn }
    : { version: job.extras?.version, checkedIn: DEFAULT_FORMAT };
  return {
    name: 'F-OPEN-FILE.request',
    processingMode,
    lock: mode ? 'sharedRead' : 'exclusive',
    rollback: false,
    openIdentification: job.transferIdentifier,
    restartPosition,
    image: imageOf(job.attributes ?? PLAIN_FILE),
    specialInformation: job.entity.conventions.length > 0 ? encodeExtras(extras) : [],
  };
}

function extrasIn(confirm: ProviderPrimitive): Extras {
  return decodeExtras('specialInformation' in confirm ? confirm.specialInformation : []);
}
