import { isNormalDisconnection } from '@septet/core';
import type { NDisconnect } from '@septet/primitives/network';
import type { Out, Row, Table } from '../events.ts';
import { peerReportedError, releaseAfterError } from '../procedures/errors.ts';
import { accept, giveUpOnUser, open, receiveConfirm, sendRequest } from '../procedures/establishment.ts';
import { closeWindow, receiveData, receiveWindow } from '../procedures/flow-control.ts';
import { receiveExpeditedAcknowledgement, receiveExpeditedData } from '../procedures/receiving.ts';
import { close, giveUpLingering, peerReleased, releaseImplicitly, requestRelease } from '../procedures/release.ts';
import { requestData, requestExpeditedData, requestHalfClose, send } from '../procedures/sending.ts';
import type { Connection, State } from '../state.ts';

export function ignore(): void {
  // The state tables list the event, with no action.
}

export function released(connection: Connection, _event: unknown, out: Out): 'closed' {
  return close(connection, out);
}

/** The network connection is gone, and the class or the state does not recover from that. */
export function networkLost(connection: Connection, disconnect: NDisconnect, out: Out): 'closed' {
  const fallback = connection.state === 'awaitingNetwork' ? 'could not be made' : 'ended';
  const explanation = disconnect.explanation ?? `The network connection ${fallback}.`;
  return releaseImplicitly(connection, isNormalDisconnection(disconnect), explanation, out);
}

const ignoringData: Row = { CR: ignore, CC: ignore, DT: ignore, ED: ignore, AK: ignore, EA: ignore, RJ: ignore };

const sending: Row = {
  'T-DATA.request': requestData,
  'T-EXPEDITED-DATA.request': requestExpeditedData,
  'T-DISCONNECT.request': (connection, request, out) =>
    request.half && connection.halfClose ? requestHalfClose(connection, out) : requestRelease(connection, request, out),
  DR: peerReleased,
  ER: peerReportedError,
  linger: giveUpLingering,
};

/** The cells that Tables 15, 19 and 23 share. A duplicate CR gets here only in the classes that can cause one. */
export const common: Table = {
  awaitingNetwork: {
    'N-CONNECT.confirm': (connection, _confirm, out) => sendRequest(connection, out),
    'N-DISCONNECT.indication': networkLost,
    'T-DISCONNECT.request': requestRelease,
  },
  awaitingConfirm: {
    CC: receiveConfirm,
    DR: peerReleased,
    ER: peerReportedError,
    'T-DISCONNECT.request': requestRelease,
  },
  awaitingConfirmToRelease: { CC: receiveConfirm, DR: released, ER: released },
  awaitingResponse: {
    'T-CONNECT.response': accept,
    'T-DISCONNECT.request': requestRelease,
    CR: ignore,
    DR: peerReleased,
    response: giveUpOnUser,
  },
  awaitingAcknowledgement: { ...sending, CR: ignore },
  open: {
    ...sending,
    CR: ignore,
    DT: receiveData,
    AK: receiveWindow,
    stall: closeWindow,
    ED: receiveExpeditedData,
    EA(connection, acknowledgement, out) {
      if (receiveExpeditedAcknowledgement(connection, acknowledgement, out)) send(connection, out);
    },
  },
  errorReported: { ...ignoringData, DR: peerReleased, ER: releaseAfterError, TS2: releaseAfterError },
  closing: { ...ignoringData, DR: released, DC: released, ER: released },
  closed: {},
};

/** A class's table: the common cells, then those for every state once the CR is sent, then those for single states. */
export function extend(throughout: Row, rows: Partial<Table>): Table {
  const row = (state: State): Row => {
    const assigned = state !== 'awaitingNetwork' && state !== 'closed';
    return { ...common[state], ...(assigned && throughout), ...rows[state] };
  };
  return Object.fromEntries((Object.keys(common) as State[]).map((state) => [state, row(state)])) as Table;
}

/** The cells of `awaitingAcknowledgement` for TPDUs that acknowledge the CC (Table 5), and then have their effect. */
export function acknowledgingConfirm(whenOpen: Row, names: readonly ('DT' | 'ED' | 'AK' | 'EA' | 'RJ')[]): Row {
  const cell = (name: (typeof names)[number]) => (connection: Connection, tpdu: never, out: Out) => {
    open(connection, out);
    return connection.state === 'open' ? whenOpen[name]?.(connection, tpdu, out) : undefined;
  };
  return Object.fromEntries(names.map((name) => [name, cell(name)]));
}
