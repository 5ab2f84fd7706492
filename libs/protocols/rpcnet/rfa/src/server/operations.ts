import { bytes, concat, EMPTY, toHex } from '@septet/core';
import { encodeRecords } from '../wire/encode.ts';
import { IND } from '../wire/indicators.ts';
import type { FileRequest } from '../wire/message.ts';
import type { Result } from './effects.ts';
import { beginReceiving } from './receiving.ts';
import {
  claimsOn,
  dropClaims,
  explicitClaim,
  implicitMode,
  permanentOf,
  rivalsOf,
  writes,
  type Claim,
} from './reservations.ts';
import { beginSending } from './sending.ts';
import { perform, refuse, reply, type Context, type Outcome, type User } from './server.ts';

type Of<Type extends FileRequest['type']> = FileRequest & { type: Type };

const LINE_FEED = 0x0a;

function isSuperUser({ out }: Context, { owner }: User): boolean {
  return out.config.superUsers.includes(owner);
}

function hasRoom({ server, out }: Context): boolean {
  return server.claims.size < out.config.maxReservations;
}

function open(context: Context, user: User, request: Of<'OPEN'>, exists: boolean): Outcome {
  const { claims } = context.server;
  const { file, action } = request;
  const { owner } = user;
  if (user.open.has(file)) return IND.OPEN.alreadyOpen;
  if (action !== 'read' && !writes(user.connection.mode)) return 'readOnly';
  const claim: Claim = {
    file,
    owner,
    mode: implicitMode(claims, file, owner, action !== 'read'),
    kind: 'implicit',
    holder: user,
  };
  if (rivalsOf(claims, claim).length > 0) return IND.OPEN.reserved;
  if (action === 'read' && !exists) return 'missing';
  if (!hasRoom(context)) return 'tooMany';
  claims.add(claim);
  user.open.set(file, action);
  return IND.performed;
}

function close({ server }: Context, user: User, file: string): Outcome {
  if (!user.open.delete(file)) return IND.notOpen;
  dropClaims(server.claims, (claim) => claim.holder === user && claim.file === file && claim.kind === 'implicit');
  return IND.performed;
}

function erase(context: Context, user: User, { file, version }: Of<'ERASE'>): Outcome {
  if (!writes(user.connection.mode)) return 'readOnly';
  const reserved = claimsOn(context.server.claims, file).some(({ owner }) => owner !== user.owner);
  return reserved && !isSuperUser(context, user)
    ? 'reserved'
    : { effect: { kind: 'erase', file, version: version && toHex(version) } };
}

/** A permanent reservation is on disk before it is confirmed. If it cannot be put there, the change is undone. */
function keep({ server }: Context, changed: Claim[]): Outcome {
  if (!changed.some(({ kind }) => kind === 'permanent')) return IND.performed;
  return { effect: { kind: 'keepReservations', reservations: permanentOf(server.claims) }, undo: changed };
}

function reserve(context: Context, user: User, { file, reservation: mode, permanent }: Of<'RESERVE'>): Outcome {
  const { claims } = context.server;
  const { owner } = user;
  const claim: Claim = permanent
    ? { file, owner, mode, kind: 'permanent' }
    : { file, owner, mode, kind: 'temporary', holder: user };
  if (explicitClaim(claims, file, owner)) return IND.RESERVE.alreadyReserved;
  if (rivalsOf(claims, claim).length > 0) return IND.RESERVE.incompatible;
  if (!hasRoom(context)) return 'tooMany';
  claims.add(claim);
  return keep(context, [claim]);
}

/** A super user cancels everybody's reservations of the file. */
function release(context: Context, user: User, file: string): Outcome {
  const mine = ({ owner }: Claim): boolean => owner === user.owner || isSuperUser(context, user);
  const released = dropClaims(
    context.server.claims,
    (claim) => claim.file === file && claim.kind !== 'implicit' && mine(claim),
  );
  return released.length === 0 ? IND.RELEASE.notReserved : keep(context, released);
}

function decide(context: Context, user: User, request: FileRequest, exists: boolean): Outcome {
  const { file } = request;
  const action = user.open.get(file);
  switch (request.type) {
    case 'OPEN':
      return open(context, user, request, exists);
    case 'CLOSE':
      return close(context, user, file);
    case 'READ': {
      if (!action || action === 'write') return IND.notOpen;
      const { first, count } = request;
      return { effect: { kind: 'read', file, first, count, room: context.out.config.maxMessage } };
    }
    case 'WRITE': {
      if (!action || action === 'read') return IND.notOpen;
      const { record, data } = request;
      return data.includes(LINE_FEED) ? 'lineFeed' : { effect: { kind: 'write', file, record, data } };
    }
    case 'ERASE':
      return erase(context, user, request);
    case 'RESERVE':
      return reserve(context, user, request);
    case 'RELEASE':
      return release(context, user, file);
    case 'SEND':
      return beginSending(context, user, request);
    case 'RECEIVE':
      return beginReceiving(context, user, request);
  }
}

/** Performs a request, now that its file is found. Returns whether the connection is free for the next. */
export function operate(
  context: Context,
  user: User,
  given: FileRequest,
  { fault, file = '', exists = false, version = '', digest = EMPTY }: Result,
): boolean {
  const request = { ...given, file };
  const outcome = fault ?? decide(context, user, request, exists);
  if (typeof outcome === 'object') {
    perform(context, outcome.effect, outcome.sequel ?? { kind: 'performed', user, request, undo: outcome.undo });
    return false;
  }
  const tellsVersion = request.type === 'OPEN' && request.tellVersion && outcome === IND.performed;
  if (typeof outcome === 'string') refuse(context, user, request, outcome);
  else if ('transfer' in request) reply(context, user, request.type, outcome, Uint8Array.of(request.transfer));
  else reply(context, user, request.type, outcome, tellsVersion ? concat([bytes(version), digest]) : undefined);
  return true;
}

export function conclude(
  context: Context,
  user: User,
  request: FileRequest,
  { fault, records }: Result,
  undo: Claim[] = [],
): void {
  if (!fault) return reply(context, user, request.type, IND.performed, records && encodeRecords(records));
  const { claims } = context.server;
  for (const claim of undo) if (!claims.delete(claim) && claim.kind === 'permanent') claims.add(claim);
  refuse(context, user, request, fault);
}
