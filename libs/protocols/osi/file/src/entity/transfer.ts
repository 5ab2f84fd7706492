import { EMPTY } from '@septet/core';
import type { FCheckpoint, FRestart, FTermination } from '@septet/primitives/file';
import { encodeAbort, encodeRestart } from '../wire/encode.ts';
import { MESSAGE_TYPES } from '../wire/messages.ts';
import { confirmEndOfUnit, placeTokens, requestEndOfUnit, requestResync } from './dialogue.ts';
import { requestSynchronization, send, sendMessage } from './dialogue.ts';
import { isSender, LocalError, table, Violation } from './entity.ts';
import type { Entity, EntityOutputs, Message, Row, State, UserPrimitive } from './entity.ts';
import { isLater } from './structures.ts';

type Event = UserPrimitive | Message;

const DATA_HEADER = Uint8Array.of(MESSAGE_TYPES.DATA);
/** The limit of P-END-DU's user data. */
const LONGEST_DIGEST = 6;

/** For a primitive that was legal when the user issued it, but crossed an indication. */
const discard = (): void => undefined;

function requireRestart({ protocol }: Entity, Failure: typeof LocalError | typeof Violation): void {
  if (!protocol.restart) throw new Failure('The restart extension has not been agreed on this connection.');
}

function requestAbort(entity: Entity, request: FTermination, out: EntityOutputs): State {
  requestResync(entity, 'abandon', encodeAbort(request), out);
  return 'atRequested';
}

function indicateAbort(_entity: Entity, { diagnostic }: FTermination, out: EntityOutputs): State {
  out.up({ name: 'F-ABORT-DATA.indication', diagnostic });
  return 'atIndicated';
}

function respondToAbort(entity: Entity, response: FTermination, out: EntityOutputs): State {
  out.down({ name: 'P-RESYNC.response', userData: encodeAbort(response) });
  placeTokens(entity, 'management', out);
  return 'fileAborted';
}

function requestRestart(entity: Entity, request: FRestart, out: EntityOutputs): State {
  requireRestart(entity, LocalError);
  requirePosition(entity, request);
  requestResync(entity, 'restart', encodeRestart(request), out);
  entity.proposedPosition = request.restartPosition;
  return 'rtRequested';
}

function indicateRestart(entity: Entity, { restartPosition }: FRestart, out: EntityOutputs): State {
  requireRestart(entity, Violation);
  if (isSender(entity) && restartPosition === undefined) throw new Violation('the Receiver gave no restart position');
  entity.proposedPosition = restartPosition;
  out.up({ name: 'F-RESTART.indication', restartPosition });
  return 'rtIndicated';
}

function requirePosition(entity: Entity, { restartPosition }: FRestart): void {
  if (!isSender(entity) && restartPosition === undefined) throw new LocalError('The Receiver must give a position.');
}

/** Removes and returns the checkpoints that an answer covers. */
function settle(entity: Entity, { identification }: FCheckpoint): number[] {
  return entity.checkpoints.splice(0, entity.checkpoints.indexOf(identification) + 1);
}

const abortable: Row<Event> = { 'F-ABORT-DATA.request': requestAbort, AT: indicateAbort };

const crossed: Row<Event> = {
  'F-DATA.request': discard,
  'F-CHECKPOINT.request': discard,
  'F-CHECKPOINT.response': discard,
  'F-END-DATA.request': discard,
  'F-END-DATA.response': discard,
};

/** What tables D/15 and D/16 have in common. The session settles collisions between the two entities (note D.6). */
const termination: Partial<Record<State, Row<Event>>> = {
  rtRequested: {
    ...abortable,
    RT: indicateRestart,
    RTR(entity, { restartPosition }, out) {
      const agreed = restartPosition ?? entity.proposedPosition;
      if (agreed === undefined || isLater(agreed, entity.proposedPosition))
        throw new Violation('RTR has a wrong position');
      placeTokens(entity, 'transfer', out);
      out.up({ name: 'F-RESTART.confirm', restartPosition: agreed });
      return 'data';
    },
  },
  rtIndicated: {
    ...abortable,
    ...crossed,
    RT: indicateRestart,
    'F-RESTART.request': (entity, request, out) =>
      entity.role === 'primary' ? requestRestart(entity, request, out) : undefined,
    'F-RESTART.response'(entity, response, out) {
      requirePosition(entity, response);
      if (isLater(response.restartPosition, entity.proposedPosition)) {
        throw new LocalError('The restart position may only be moved back.');
      }
      out.down({ name: 'P-RESYNC.response', userData: encodeRestart(response) });
      placeTokens(entity, 'transfer', out);
      return 'data';
    },
  },
  atRequested: {
    AT: indicateAbort,
    ATR(entity, { diagnostic }, out) {
      placeTokens(entity, 'management', out);
      out.up({ name: 'F-ABORT-DATA.confirm', diagnostic });
      return 'fileAborted';
    },
  },
  atIndicated: {
    ...crossed,
    'F-RESTART.request': discard,
    'F-RESTART.response': discard,
    'F-ABORT-DATA.request': (entity, request, out) =>
      entity.role === 'primary' ? requestAbort(entity, request, out) : undefined,
    'F-ABORT-DATA.response': respondToAbort,
    // The user believes the transfer over, and may close the file next.
    'F-END-DATA.response': (entity, _response, out) => respondToAbort(entity, {}, out),
  },
  fileAborted: { 'F-ABORT-DATA.response': discard },
};

function confirmCheckpoints(entity: Entity, answer: FCheckpoint, out: EntityOutputs): void {
  for (const identification of settle(entity, answer)) out.up({ name: 'F-CHECKPOINT.confirm', identification });
}

function endTransfer(entity: Entity, out: EntityOutputs): State {
  entity.checkpoints = [];
  entity.justEnded = true;
  placeTokens(entity, 'management', out);
  return 'fileOpen';
}

/** Tables D/13 and D/15. */
export const sender = table<Event>({
  ...termination,
  data: {
    ...abortable,
    'F-DATA.request'(entity, { fileData }, out) {
      send(entity, { name: 'P-DATA.request', transparentData: DATA_HEADER, formattedData: fileData }, out);
    },
    'F-CHECKPOINT.request'(entity, _request, out) {
      requireRestart(entity, LocalError);
      entity.checkpoints.push(requestSynchronization(entity, out));
    },
    CKR: confirmCheckpoints,
    'F-END-DATA.request'(entity, { digest }, out) {
      if (digest && (entity.conventions.length === 0 || digest.length > LONGEST_DIGEST)) {
        throw new LocalError(`A digest needs a special convention, and has at most ${LONGEST_DIGEST} octets.`);
      }
      sendMessage(entity, { name: 'ET' }, out);
      requestEndOfUnit(entity, out, digest);
      return 'etPending';
    },
    'F-RESTART.request': requestRestart,
    RT: indicateRestart,
  },
  etPending: {
    ...abortable,
    CKR: confirmCheckpoints,
    RT: indicateRestart,
    ETR(entity, _message, out) {
      out.up({ name: 'F-END-DATA.confirm' });
      return endTransfer(entity, out);
    },
  },
  fileOpen: {
    'F-ABORT-DATA.request'(entity, _request, out) {
      if (!entity.justEnded) throw new LocalError('No transfer is under way.');
      out.up({ name: 'F-ABORT-DATA.confirm' });
      return 'fileAborted';
    },
  },
});

/** Tables D/14 and D/16. */
export const receiver = table<Event>({
  ...termination,
  data: {
    ...abortable,
    DATA: (_entity, { fileData }, out) => out.up({ name: 'F-DATA.indication', fileData }),
    CK(entity, { identification }, out) {
      requireRestart(entity, Violation);
      entity.checkpoints.push(identification);
      out.up({ name: 'F-CHECKPOINT.indication', identification });
    },
    'F-CHECKPOINT.response'(entity, response, out) {
      if (settle(entity, response).length === 0) throw new LocalError('That checkpoint is not outstanding.');
      send(entity, { name: 'P-SYNC.response', serialNumber: response.identification, userData: EMPTY }, out);
    },
    ET(_entity, { digest }, out) {
      out.up({ name: 'F-END-DATA.indication', ...(digest && { digest }) });
      return 'etPending';
    },
    'F-RESTART.request': requestRestart,
    RT: indicateRestart,
  },
  etPending: {
    ...abortable,
    // The answer to ET will say more than this would.
    'F-CHECKPOINT.response': discard,
    'F-RESTART.request': requestRestart,
    'F-END-DATA.response'(entity, _response, out) {
      sendMessage(entity, { name: 'ETR' }, out);
      confirmEndOfUnit(entity, out);
      return endTransfer(entity, out);
    },
  },
});
