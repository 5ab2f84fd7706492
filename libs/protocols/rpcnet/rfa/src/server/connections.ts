import { addressOf, FIRST_HOST, isIdle, issueBind, issueReceive, nodeNamed, openUnit } from '@septet/rpcnet/codecs/piu';
import { rejectCall, unlessMalformed, type Call } from '@septet/rpcnet/codecs/piu';
import { closeControl, createControl, takeMessage } from '../channels/control.ts';
import { decodeRequest } from '../wire/decode.ts';
import { encodeConnect } from '../wire/encode.ts';
import { codeOfFault, IND, type Fault } from '../wire/indicators.ts';
import { OPERATION, REQUEST_HEADER, RFAC, type Connect } from '../wire/message.ts';
import { compatible, dropClaims } from './reservations.ts';
import { perform, refuse, reply, type Connection, type Context, type User } from './server.ts';
import { forget, inform } from './transfers.ts';

/** The state CONNECTING (6.1). A rejection bears the code of its fault. */
export function takeNormalCall(
  context: Context,
  call: Call,
  { number, reservation: mode, path: given }: Connect & { type: 'NORMAL' },
): void {
  const { server, out } = context;
  const reject = (fault: Fault): void => rejectCall(call, out, Uint8Array.of(codeOfFault(fault)));
  const parts = given.split('/').filter((part) => part !== '' && part !== '.');
  const path = parts.map((part) => `${part}/`).join('');
  const overlaps = (other: Connection): boolean => other.path.startsWith(path) || path.startsWith(other.path);
  if (parts.includes('..')) return reject('outside');
  if ([...server.connections].some((other) => overlaps(other) && !compatible(other.mode, mode)))
    return reject('reserved');

  const control = createControl(call.unit, call.maxLength);
  const origin = addressOf(nodeNamed(out.config, call.host) ?? 0, FIRST_HOST);
  server.connections.add({ control, host: call.host, origin, path, mode, users: new Map(), busy: false });
  issueBind(call.unit, { action: 'accept' }, out);
  if (number === 0) return;
  control.backward = openUnit({ application: RFAC, password: out.config.password }, out);
  const userData = encodeConnect({ type: 'RETURN', number });
  issueBind(control.backward, { destination: call.host, application: call.application, userData }, out);
}

/** Closes the user's files and cancels its temporary reservations. Its transfers go on if it did not choose to leave. */
function dismiss(context: Context, user: User, orderly: boolean): void {
  const { server } = context;
  user.connection.users.delete(user.number);
  dropClaims(server.claims, ({ holder }) => holder === user);
  for (const transfer of server.transfers.values()) {
    if (transfer.master !== user) continue;
    transfer.master = undefined;
    if (orderly) forget(context, transfer);
  }
}

export function closeConnection(context: Context, connection: Connection, orderly: boolean): void {
  context.server.connections.delete(connection);
  for (const user of connection.users.values()) dismiss(context, user, orderly);
  closeControl(connection.control, orderly, context.out);
}

function identifyUser({ out }: Context, connection: Connection, number: number, name: string): number {
  if (connection.users.has(number)) return IND.IDENTIFY.numberInUse;
  if (connection.users.size >= out.config.maxUsers) return IND.IDENTIFY.noSpace;
  connection.users.set(number, { connection, number, owner: `${connection.host}/${name}`, open: new Map() });
  return IND.performed;
}

function takeRequest(context: Context, connection: Connection, message: Uint8Array): void {
  const [number = 0, operation = 0] = message;
  const answer = (indicator: number, data?: Uint8Array): void =>
    reply(context, { connection, number }, operation, indicator, data);
  const request = unlessMalformed(decodeRequest, message);
  const user = connection.users.get(number);
  if (!user && operation !== OPERATION.IDENTIFY) return answer(IND.noSuchUser);
  if (!request) return answer(IND.failed, Uint8Array.of(codeOfFault('malformed')));
  if (request.type === 'IDENTIFY') return answer(identifyUser(context, connection, number, request.name));
  if (!user) return;
  if (request.type === 'INFORMATION') return inform(context, user, request.transfer);
  if (request.type === 'CLEARID') {
    dismiss(context, user, true);
    return answer(IND.performed);
  }
  if (message.length - REQUEST_HEADER > context.out.config.maxMessage) return refuse(context, user, request, 'tooLong');
  if (request.file.startsWith('/')) return refuse(context, user, request, 'outside');
  connection.busy = true;
  const digestFrom = request.type === 'OPEN' ? request.digestFrom : undefined;
  const effect = { kind: 'locate', file: connection.path + request.file, digestFrom } as const;
  perform(context, effect, { kind: 'located', user, request });
}

/** The state CONNECTED. A request is taken only when the last reply has gone, which bounds both queues. */
export function serve(context: Context, connection: Connection): void {
  const { control } = connection;
  while (
    context.server.connections.has(connection) &&
    !connection.busy &&
    isIdle(control.backward ?? control.forward)
  ) {
    const message = takeMessage(control, REQUEST_HEADER);
    if (!message) return issueReceive(control.forward, context.out);
    takeRequest(context, connection, message);
  }
}
