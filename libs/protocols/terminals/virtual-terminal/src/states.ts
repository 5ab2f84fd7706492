import type { StateTable } from '@septet/core';
import type { Connection, Event, Out, Row } from './connection.ts';
import * as enclosures from './procedures/enclosures.ts';
import * as establishment from './procedures/establishment.ts';
import * as multiple from './procedures/multiple-interaction.ts';
import * as single from './procedures/single-interaction.ts';
import * as termination from './procedures/termination.ts';
import * as transfer from './procedures/transfer.ts';

/** A request that would have a null effect gives no message (3.1.2.1, note 3). */
function noEffect(): void {}

const endings: Row = {
  'VT-DISCONNECT.request': termination.requestDisconnect,
  'S-DISCONNECT.indication': termination.receiveDisconnect,
  'S-ABORT.indication': termination.receiveAbort,
};

const withTokens: Row = {
  ...endings,
  'VT-RELEASE.request': termination.requestRelease,
  'VT-PERFORM-NEGOTIATION.request': single.request,
  'VT-CHANGE-ENCLOSURE.request': enclosures.request,
  'VT-GIVE-TOKENS.request': transfer.giveTokens,
  'VT-REQUEST-TOKENS.request': noEffect,
  'S-PLEASE.indication': transfer.receivePlease,
};

const withoutTokens: Row = {
  ...endings,
  'S-RELEASE.indication': termination.receiveRelease,
  PNQ: single.receive,
  CEQ: enclosures.receive,
  'VT-GIVE-TOKENS.request': noEffect,
  'S-TOKENS-GIVE.indication': transfer.receiveTokens,
  'VT-REQUEST-TOKENS.request': transfer.requestTokens,
  'S-PLEASE.indication': transfer.receivePlease,
};

const freeControl: Row = { 'VT-FREECSS.request': transfer.requestFreeControl, FCQ: transfer.receiveFreeControl };

/** What the peer sent before our request reached it. */
const awaitingPeer: Row = {
  ...endings,
  FCQ: transfer.receiveFreeControl,
  'S-PLEASE.indication': transfer.receivePlease,
};

/** What the user issued before our indication reached it. It goes out as if it had crossed the peer's request. */
const awaitingUser: Row = {
  ...endings,
  'VT-FREECSS.request': transfer.requestFreeControl,
  'VT-REQUEST-TOKENS.request': transfer.requestTokens,
};

/** Tables D/6 to D/10 of ECMA-88, by state. The draft environment keeps tables D/11 to D/14. */
export const states: StateTable<Connection, Event, Out> = {
  unconnected: {
    'VT-CONNECT.request': establishment.requestConnect,
    'S-CONNECT.indication': establishment.receiveConnect,
  },
  connectA: { ...endings, 'S-CONNECT.confirm': establishment.confirmConnect },
  connectB: { ...endings, 'VT-CONNECT.response': establishment.respondConnect },
  releaseA: { ...awaitingPeer, 'S-RELEASE.confirm': termination.confirmRelease },
  releaseB: { ...awaitingUser, 'VT-RELEASE.response': termination.respondRelease },
  nullA: withTokens,
  nullB: withoutTokens,

  transferA: {
    ...withTokens,
    ...freeControl,
    'VT-DATA.request': transfer.requestData,
    'VT-CSS.request': transfer.requestControl,
    'VT-DELIVER.request': transfer.requestDelivery,
  },
  transferB: {
    ...withoutTokens,
    ...freeControl,
    NDQ: transfer.receiveData,
    NCQ: transfer.receiveControl,
    'S-SYNC.indication': transfer.receiveDelivery,
  },
  acknowledgeA: { ...awaitingPeer, ...freeControl, 'S-SYNC.confirm': transfer.receiveAcknowledgement },
  acknowledgeB: { ...awaitingUser, ...freeControl, 'VT-ACK-RECEIPT.request': transfer.acknowledge },

  performA: { ...awaitingPeer, PNR: single.confirm },
  performB: { ...awaitingUser, 'VT-PERFORM-NEGOTIATION.response': single.respond },
  changeA: { ...awaitingPeer, CER: enclosures.confirm },
  changeB: { ...awaitingUser, 'VT-CHANGE-ENCLOSURE.response': enclosures.respond },

  negotiationA: {
    ...endings,
    'VT-INVITE.request': multiple.request,
    'VT-OFFER.request': multiple.request,
    'VT-ACCEPT.request': multiple.request,
    'VT-REJECT.request': multiple.request,
    'VT-GIVE-TOKENS.request': transfer.giveTokens,
    'VT-CHANGE-ENCLOSURE.request': enclosures.request,
  },
  negotiationB: {
    ...endings,
    NIQ: multiple.receive,
    NOQ: multiple.receive,
    NAQ: multiple.receive,
    NRQ: multiple.receive,
    'S-TOKENS-GIVE.indication': transfer.receiveTokens,
    CEQ: enclosures.receive,
  },
};
