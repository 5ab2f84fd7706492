import { isNormalDisconnection } from '@septet/core';
import type { Out, Table } from '../events.ts';
import { applyBackPressure, disconnectNetwork } from '../procedures/assignment.ts';
import { accept } from '../procedures/establishment.ts';
import { reassemble } from '../procedures/receiving.ts';
import { abandon, peerReleased, releaseImplicitly } from '../procedures/release.ts';
import { indicateHalfClose } from '../procedures/transparency.ts';
import type { Connection } from '../state.ts';
import { REJECT_CAUSE, TpduError, type Tpdu } from '../wire/tpdu.ts';
import { extend, networkLost } from './common.ts';

/** Some RFC 1006 clients send data, and even close, without waiting for the CC. */
function keepEarly(connection: Connection, tpdu: Tpdu | undefined, out: Out, normal = true): void {
  (connection.early ??= []).push({ tpdu, cause: out.cause, normal });
  for (const network of connection.networks) applyBackPressure(network, out);
}

function catchUp(connection: Connection, out: Out): void {
  const { early = [] } = connection;
  connection.early = undefined;
  for (const { tpdu, cause, normal = false } of early) {
    if (connection.state !== 'open') return;
    if (tpdu?.name === 'DT') reassemble(connection, tpdu.userData, tpdu.endOfTsdu, cause, out);
    else if (tpdu?.name === 'DR') peerReleased(connection, tpdu, out);
    else if (connection.halfClose && connection.networks.length > 0) indicateHalfClose(connection, out);
    else releaseImplicitly(connection, normal, 'The peer closed the TCP connection.', out);
  }
  for (const network of connection.networks) applyBackPressure(network, out);
}

/** The peer has half-closed its TCP connection. Returns false if that must be taken for a close. */
export function takeHalfClose(connection: Connection, out: Out): boolean {
  const { state, request, halfClose } = connection;
  if (state === 'awaitingResponse' && request?.header) keepEarly(connection, undefined, out);
  else if (state === 'open' && halfClose) indicateHalfClose(connection, out);
  else return false;
  return true;
}

/** Table 15. Neither class recovers: a network failure is an error release (6.8). */
export const classes0And2: Table = extend(
  {
    'N-DISCONNECT.indication': networkLost,
    'N-RESET.indication'(connection, _reset, out) {
      const [network] = connection.networks;
      if (network && connection.terms.protocolClass === 0) disconnectNetwork(connection.entity, network, out);
      return abandon(connection, 'The network connection was reset.', out);
    },
  },
  {
    awaitingResponse: {
      'T-CONNECT.response'(connection, response, out) {
        accept(connection, response, out);
        if (connection.early) catchUp(connection, out);
      },
      DT(connection, data, out) {
        if (out.config.network === 'tcp' && !connection.terms.flowControl) keepEarly(connection, data, out);
        else throw new TpduError('a DT came before the CC was sent', 1, REJECT_CAUSE.tpduType);
      },
      DR: (connection, request, out) =>
        connection.early ? keepEarly(connection, request, out) : peerReleased(connection, request, out),
      'N-DISCONNECT.indication': (connection, disconnect, out) =>
        connection.early
          ? keepEarly(connection, undefined, out, isNormalDisconnection(disconnect))
          : networkLost(connection, disconnect, out),
    },
  },
);
