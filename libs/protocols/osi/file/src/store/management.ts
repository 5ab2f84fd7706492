import { equalOctets } from '@septet/core';
import type { Diagnostic, FCreate, FOpen } from '@septet/primitives/file';
import { commonTo } from '../entity/connection.ts';
import { KERNEL } from '../entity/entity.ts';
import { hasEightBitCharacters, missingType } from '../entity/negotiation.ts';
import { faultOfAttributes, faultOfClass, imageOf, positionAfter, selectCategories } from '../model/attributes.ts';
import { decodeExtras, encodeExtras, nameIn, SEPTET_CONVENTION } from '../model/names.ts';
import { pacingFor } from '../model/pacing.ts';
import { failure, isFailure } from '../wire/diagnostics.ts';
import { PARAMETER } from '../wire/parameters.ts';
import { localFormatOf } from './effects.ts';
import { currentFile, currentOpening, outcome, perform } from './store.ts';
import type { Continuations, Store, StoreOutputs, StoreRow, StoreState } from './store.ts';

/** How often an open file's lock is renewed, in milliseconds. */
export const RENEWAL_INTERVAL = 2000;

const NAMELESS = failure('unsetValue', PARAMETER.fileName);

const grouped: StoreRow = {
  'F-END-GROUP.indication': (_store, _indication, out) => out.issue({ name: 'F-END-GROUP.response' }),
};

export const managing: StoreRow = {
  ...grouped,
  'F-CONNECT.indication'(store, indication, out) {
    const { callingHost = '', callingFilestore = '', authentication, protocol = KERNEL } = indication;
    store.caller = { address: `${callingHost}/${callingFilestore}`, user: authentication?.user };
    store.protocol = commonTo(protocol, out.offer.protocol);
    store.grouping = indication.grouping;
    store.hasConvention =
      out.offer.convention && indication.specialConventions.some((each) => equalOctets(each, SEPTET_CONVENTION));
    const diagnostic = out.vetConnection?.();
    if (diagnostic) managementResults.authenticate(store, { diagnostic }, out);
    else perform(store, { kind: 'authenticate', authentication }, out);
  },
  'F-RELEASE.indication'(_store, _indication, out) {
    out.issue({ name: 'F-RELEASE.response' });
    return 'gone';
  },
  'F-SELECT-FILE.indication'(store, indication, out) {
    const name = nameIn(indication);
    if (name === undefined) return out.issue({ name: 'F-SELECT-FILE.response', ...outcome(NAMELESS) });
    perform(store, { kind: 'select', caller: store.caller, name, password: indication.filePasswords }, out);
  },
  'F-CREATE-FILE.indication'(store, indication, out) {
    const { attributes = { fields: [] }, clashOption: clash, filePasswords: password } = indication;
    const name = nameIn(indication);
    const fault = faultOfCreation(store, indication, out);
    if (fault || name === undefined)
      return out.issue({ name: 'F-CREATE-FILE.response', ...outcome(fault ?? NAMELESS) });
    perform(store, { kind: 'create', caller: store.caller, name, password, attributes, clash }, out);
  },
  'F-READ-ATTRIBUTES.indication'(store, { requestedAttributes, specialInformation }, out) {
    store.serving = { categories: requestedAttributes };
    const { digest: digestFrom } = decodeExtras(specialInformation);
    perform(store, { kind: 'describe', file: currentFile(store), digestFrom }, out);
  },
  'F-RELEASE-FILE.indication'(store, _indication, out) {
    const file = currentFile(store);
    if (file.creation && !store.spoiled) perform(store, { kind: 'publish', file }, out);
    else managementResults.publish(store, {}, out);
  },
  'F-DELETE-FILE.indication'(store, { specialInformation }, out) {
    const { version } = decodeExtras(specialInformation);
    perform(store, { kind: 'delete', file: currentFile(store), version }, out);
  },
  'F-OPEN-FILE.indication': open,
};

const closable: StoreRow = {
  ...grouped,
  'F-CLOSE-FILE.indication'(store, _indication, out) {
    perform(store, { kind: 'close', opening: currentOpening(store), closing: store.closing }, out);
  },
};

export const opened: StoreRow = {
  ...closable,
  'F-BEGIN-DATA.indication'(store, _indication, out) {
    out.issue({ name: 'F-BEGIN-DATA.response', ...outcome() });
    store.spoiled = true;
    return store.grouping ? 'beginning' : beginTransfer(store);
  },
};

export const beginning: StoreRow = {
  'F-END-GROUP.indication'(store, _indication, out) {
    out.issue({ name: 'F-END-GROUP.response' });
    return beginTransfer(store);
  },
};

export const transferred: StoreRow = {
  ...closable,
  // Appendix F.5.2.
  'F-BEGIN-DATA.indication'(_store, _indication, out) {
    const diagnostic = failure('filestoreRestriction', 'one transfer for each opening');
    out.issue({ name: 'F-BEGIN-DATA.response', ...outcome(diagnostic) });
  },
};

export const managementResults: Continuations<
  'authenticate' | 'select' | 'create' | 'describe' | 'publish' | 'delete' | 'open' | 'close'
> = {
  authenticate(store, { diagnostic }, out) {
    const specialConventions = store.hasConvention && !diagnostic ? [SEPTET_CONVENTION] : [];
    out.issue({ name: 'F-CONNECT.response', ...outcome(diagnostic), protocol: store.protocol, specialConventions });
    if (diagnostic) store.state = 'gone';
  },
  select(store, { diagnostic, file }, out) {
    const fault = file && faultOfClass(file.definition.attributes, store.protocol);
    store.file = fault ? undefined : file;
    out.issue({ name: 'F-SELECT-FILE.response', ...outcome(fault ?? diagnostic) });
  },
  create(store, { diagnostic, file }, out) {
    store.file = file;
    store.spoiled = false;
    out.issue({ name: 'F-CREATE-FILE.response', ...outcome(diagnostic) });
  },
  describe(store, { diagnostic, file, version, digest }, out) {
    const attributes = file && selectCategories(file.definition.attributes, store.serving.categories ?? []);
    const hasPassword = digest && file?.definition.passwordHash !== undefined;
    const extras = { octets: file?.octets, version, digest, hasPassword };
    const specialInformation = store.hasConvention ? encodeExtras(extras) : [];
    out.issue({ name: 'F-READ-ATTRIBUTES.response', ...outcome(diagnostic), attributes, specialInformation });
  },
  publish(store, { diagnostic }, out) {
    store.file = undefined;
    out.issue({ name: 'F-RELEASE-FILE.response', ...outcome(diagnostic) });
  },
  delete(store, { diagnostic }, out) {
    store.file = undefined;
    out.issue({ name: 'F-DELETE-FILE.response', ...outcome(diagnostic) });
  },
  open(store, { diagnostic, opening }, out) {
    if (!opening) return refuseOpening(store, diagnostic ?? failure('filestoreError'), out);
    const isRestart = store.serving.open?.restartPosition !== undefined;
    const { attributes, format } = opening.file.definition;
    Object.assign(store, { state: 'open', opening, file: opening.file, fault: undefined, unsecured: 0 });
    store.closing = isRestart ? 'suspend' : 'forget';
    store.spoiled ||= isRestart;
    out.startTimer('renew', RENEWAL_INTERVAL);
    out.issue({
      name: 'F-OPEN-FILE.response',
      ...outcome(diagnostic),
      specialInformation: encodeExtras({ checkedIn: opening.checkedIn && localFormatOf(format) }),
      restartPosition: isRestart ? positionAfter(opening.cursor.count) : undefined,
      image: imageOf(attributes, localFormatOf(format)),
    });
  },
  close(store, { diagnostic }, out) {
    out.stopTimer('renew');
    store.opening = undefined;
    if (store.state === 'gone') return;
    store.state = 'managing';
    const detail = store.fault?.supplements.length ? { ...store.fault, severity: 'warning' as const } : undefined;
    out.issue({ name: 'F-CLOSE-FILE.response', ...outcome(diagnostic ?? detail) });
  },
};

function faultOfCreation(store: Store, request: FCreate, out: StoreOutputs): Diagnostic | undefined {
  const { attributes = { fields: [] } } = request;
  const fault =
    faultOfClass(attributes, store.protocol) ?? faultOfAttributes(attributes) ?? out.vetAttributes?.(attributes);
  if (fault) return fault;
  if (attributes.accessControlList && !store.caller.user)
    return failure('conflictingValue', PARAMETER.accessControlList);
  // No space is set aside, so a current size would not come back as it was given.
  return request.reversibleMapping && attributes.global?.currentSize ? failure('notReversible') : undefined;
}

function open(store: Store, request: FOpen, out: StoreOutputs): void {
  const file = currentFile(store);
  const { processingMode, lock, openIdentification, restartPosition, environment } = request;
  const missing = missingType(imageOf(file.definition.attributes), environment);
  const { supersede = false, checkedIn, version: source } = decodeExtras(request.specialInformation);
  store.serving = { open: request };
  if (missing) return refuseOpening(store, failure('formattingError', `${missing} is not agreed`), out);
  perform(
    store,
    {
      kind: 'open',
      file,
      request: { processingMode, lock, openIdentification, restartPosition },
      supersede,
      checkedIn,
      source,
      eightBit: hasEightBitCharacters(environment),
    },
    out,
  );
}

function refuseOpening(store: Store, diagnostic: Diagnostic, out: StoreOutputs): void {
  store.spoiled ||= isFailure(diagnostic);
  out.issue({ name: 'F-OPEN-FILE.response', ...outcome(diagnostic) });
}

function beginTransfer(store: Store): StoreState {
  const { mode, file } = currentOpening(store);
  store.pacing = pacingFor(file.octets);
  return mode === 'read' ? 'sending' : 'receiving';
}
