// Numbered data on many session connections between alpha and beta, checked at both ends.
import { AccessPoint } from '@septet/bus';
import { sessionService } from '@septet/primitives/session';

function unit(number) {
  const userData = Buffer.alloc(200);
  userData.writeUInt32BE(number);
  return { name: 'S-DATA.request', userData };
}

const numberOf = ({ userData }) => new DataView(userData.buffer, userData.byteOffset).getUint32(0);

export async function sessionUsers(bus, selector = 'traffic') {
  const calledEnds = new Map();
  const alpha = AccessPoint.above(bus, 'alpha', 'session', sessionService);
  let opened = 0;

  /** One end counts what it receives. Any surprise is kept in `end`, with its time. */
  function follow(connection, onUnit) {
    const side = { connection, received: 0, end: undefined };
    connection.handle({
      onPrimitive(primitive) {
        if (primitive.name === 'S-DATA.indication' && numberOf(primitive) === side.received) onUnit(side.received++);
        else side.end ??= { primitive, at: performance.now() };
      },
    });
    return side;
  }

  await AccessPoint.above(bus, 'beta', 'session', sessionService).listen(async (connection) => {
    const { userData } = await connection.next();
    connection.send({ name: 'S-CONNECT.response' });
    calledEnds.set(
      String(Buffer.from(userData)),
      follow(connection, (number) => connection.send(unit(number))),
    );
  }, selector);

  /** Opens a connection whose far end echoes. `send` sends the next number. */
  return async function open() {
    const id = String(opened++);
    const request = { calledHost: 'beta', calledAddress: Buffer.from(selector), userData: Buffer.from(id) };
    const connection = alpha.connect({ name: 'S-CONNECT.request', ...request });
    const confirm = await connection.next();
    if (confirm?.result !== 'accept') throw new Error(`The connection failed: ${JSON.stringify(confirm)}`);
    const talk = { sent: 0, caller: follow(connection, () => undefined), called: calledEnds.get(id) };
    return Object.assign(talk, { send: () => connection.send(unit(talk.sent++)), close: () => connection.close() });
  };
}
