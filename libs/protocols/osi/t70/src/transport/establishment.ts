import { EMPTY, equalOctets, type Named } from '@septet/core';
import { indicateCall, routeCall } from '@septet/osi/codecs/relaying';
import type { TConnect, TDisconnect } from '@septet/primitives/transport';
import { CLEARING_CAUSE, LONGEST_HEADER, STANDARD_BLOCK_SIZE, type Block } from '../wire/block.ts';
import { sendBlock, tellUser, TIMER, type Connection, type Out } from './connection.ts';
import { release } from './errors.ts';

/** 3.1.3 g): the call user data of a telematic call starts with this. */
export const PROTOCOL_IDENTIFIER = 0x02;
/** Two of these and a size fill most of a TCR. */
const LONGEST_EXTENSION = 56;
/** A TCR's header, less its fixed part and the block size. */
const ROOM_FOR_ADDRESSES = LONGEST_HEADER - 6 - 3;
const LONGEST_CLEARING_INFORMATION = 64;
/** A caller that is refused this often loses its network connection. */
const MOST_REFUSALS = 16;

const CLEARING_IN_WORDS = ['gave no reason', 'is occupied', 'is out of order', 'does not know the address'];

const octetsOf = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** 5.5.4.2: bit 8 of an extension address is ignored. */
const plain = (extension: Uint8Array = EMPTY): Uint8Array => extension.map((octet) => octet & 0x7f);

export function requestNetwork(connection: Connection, request: TConnect, out: Out): 'awaitingNetwork' | undefined {
  const { calledTsap, callingTsap, userData } = request;
  const { blockSize, relaying } = out.config;
  const { peer, ends } = routeCall(request, relaying);
  connection.user = 'upper';
  if (userData.length > 0) return release(connection, 'T.70 carries no user data in a connection request.', out);
  if (Math.max(calledTsap.length, callingTsap.length) > LONGEST_EXTENSION) {
    return release(connection, `An extension address has at most ${LONGEST_EXTENSION} octets.`, out);
  }
  const variable = [calledTsap, callingTsap, ends.finalAddress, ends.firstAddress];
  if (variable.reduce((sum, value) => sum + (value?.length ? 2 + value.length : 0), 0) > ROOM_FOR_ADDRESSES) {
    return release(connection, 'The addresses and extensions of this call do not fit in a TCR.', out);
  }
  connection.request = {
    ...ends,
    name: 'TCR',
    sourceReference: connection.reference,
    blockSize: blockSize > STANDARD_BLOCK_SIZE ? blockSize : undefined,
    calledExtension: calledTsap.slice(),
    callingExtension: callingTsap.slice(),
  };
  const options = { receiptConfirmation: false, expedited: false, userData: Uint8Array.of(PROTOCOL_IDENTIFIER) };
  out.down({ name: 'N-CONNECT.request', calledAddress: peer, callingAddress: '', ...options });
  return 'awaitingNetwork';
}

export function sendRequest(connection: Connection, out: Out): 'awaitingAccept' {
  sendBlock(connection.request as Block, out);
  out.startTimer(TIMER, out.config.t11);
  return 'awaitingAccept';
}

export function receiveAccept(connection: Connection, accept: Named<Block, 'TCA'>, out: Out): 'dataPhase' | undefined {
  const { blockSize: asked = STANDARD_BLOCK_SIZE, calledExtension = EMPTY } = connection.request ?? {};
  const { blockSize = STANDARD_BLOCK_SIZE } = accept;
  if (accept.destinationReference !== connection.reference)
    return release(connection, 'The TCA is for another reference.', out);
  if (blockSize > asked) return release(connection, 'The TCA has a larger block size than the TCR.', out);
  const elsewhere = calledExtension.length > 0 && !equalOctets(plain(calledExtension), plain(accept.calledExtension));
  if (elsewhere && out.config.otherExtension === 'disconnect') {
    return release(
      connection,
      'The call did not reach the extension that was asked for.',
      out,
      CLEARING_CAUSE.addressUnknown,
    );
  }
  connection.peerReference = accept.sourceReference;
  connection.blockSize = blockSize;
  out.stopTimer(TIMER);
  tellUser(connection, { name: 'T-CONNECT.confirm', expedited: false, userData: EMPTY }, out);
  return 'dataPhase';
}

export function receiveClear(
  connection: Connection,
  clear: Named<Block, 'TCC'>,
  out: Out,
): 'awaitingAccept' | undefined {
  const { destinationReference, cause, information } = clear;
  if (destinationReference !== connection.reference)
    return release(connection, 'The TCC is for another reference.', out);
  if (cause === CLEARING_CAUSE.occupied && connection.refusals++ < out.config.retries)
    return sendRequest(connection, out);
  const explanation = `The called terminal refused the connection, and ${CLEARING_IN_WORDS[cause] ?? `gave cause ${cause}`}.`;
  return release(connection, explanation, out, cause, information);
}

function addressesOf(connection: Connection, calledTsap: Uint8Array, out: Out): ReturnType<typeof indicateCall> {
  const { calledAddress, callingAddress, request } = connection;
  return indicateCall({ calledAddress, callingAddress, calledTsap }, request ?? {}, out.config.relaying);
}

/** Such a call is for a terminal beyond the relay, so this host's extensions and mailbox have no part in it. */
const isInTransit = (connection: Connection, out: Out): boolean =>
  addressesOf(connection, EMPTY, out).onwardTsap !== undefined;

function offer(connection: Connection, extension: Uint8Array, out: Out): 'awaitingResponse' {
  connection.extension = extension;
  connection.user = out.open('upper', {
    name: 'T-CONNECT.indication',
    ...addressesOf(connection, extension, out),
    callingTsap: connection.request?.callingExtension ?? EMPTY,
    expedited: false,
    userData: EMPTY,
  });
  out.stopTimer(TIMER);
  return 'awaitingResponse';
}

function refuse(
  connection: Connection,
  cause: number,
  information: Uint8Array,
  out: Out,
): 'awaitingRequest' | undefined {
  sendBlock(
    { name: 'TCC', destinationReference: connection.peerReference, sourceReference: 0, cause, information },
    out,
  );
  if (++connection.refusals >= MOST_REFUSALS) return release(connection, 'The caller was refused too often.', out);
  out.startTimer(TIMER, out.config.t02);
  return 'awaitingRequest';
}

export function receiveRequest(
  connection: Connection,
  request: Named<Block, 'TCR'>,
  out: Out,
): Connection['state'] | undefined {
  const { extensions, mailbox } = out.config;
  const { calledExtension, callingExtension } = request;
  const kept = (extension?: Uint8Array): Uint8Array | undefined =>
    extension && extension.length <= LONGEST_EXTENSION ? extension.slice() : undefined;
  connection.request = { ...request, calledExtension: kept(calledExtension), callingExtension: kept(callingExtension) };
  connection.peerReference = request.sourceReference;
  if (extensions.length === 0 || isInTransit(connection, out)) {
    return offer(connection, connection.request.calledExtension ?? EMPTY, out);
  }
  const wanted = calledExtension?.length
    ? String.fromCharCode(...plain(calledExtension))
    : (mailbox ?? extensions[0] ?? '');
  const known = wanted === mailbox || extensions.includes(wanted);
  return known
    ? offer(connection, octetsOf(wanted), out)
    : refuse(connection, CLEARING_CAUSE.addressUnknown, EMPTY, out);
}

/** Table 1: a multi-terminal configuration always names the terminal that answers, and a stand-alone one never does. */
export function accept(connection: Connection, out: Out): 'dataPhase' {
  const { blockSize: asked } = connection.request ?? {};
  const blockSize = asked === undefined ? undefined : Math.min(asked, out.config.blockSize);
  const names = out.config.extensions.length > 0 && !isInTransit(connection, out);
  const calledExtension = names ? connection.extension : undefined;
  const references = { destinationReference: connection.peerReference, sourceReference: connection.reference };
  connection.blockSize = blockSize ?? STANDARD_BLOCK_SIZE;
  sendBlock({ name: 'TCA', ...references, blockSize, calledExtension }, out);
  return 'dataPhase';
}

/** The terminal is occupied or out of order, so the call goes to the mailbox if there is one (Table 1, note b). */
export function userRefused(
  connection: Connection,
  { reason, userData }: TDisconnect,
  out: Out,
): Connection['state'] | undefined {
  const { mailbox } = out.config;
  if (connection.user) out.close(connection.user);
  connection.user = undefined;
  if (mailbox && !isInTransit(connection, out) && !equalOctets(connection.extension, octetsOf(mailbox)))
    return offer(connection, octetsOf(mailbox), out);
  const given = reason <= CLEARING_CAUSE.addressUnknown ? reason : CLEARING_CAUSE.notSpecified;
  const cause = out.neighbourLost ? CLEARING_CAUSE.outOfOrder : given;
  return refuse(connection, cause, userData.subarray(0, LONGEST_CLEARING_INFORMATION), out);
}
