// Transport connections from the host p to the host q, whose far end echoes.
import { AccessPoint, control } from '@septet/bus';
import { EMPTY } from '@septet/core';
import { transportService } from '@septet/primitives/transport';

const TSAP = 'echo';
const PLAIN = { expedited: false, userData: EMPTY };

export async function echoStreams(bus) {
  const [p, q] = ['p', 'q'].map((host) => AccessPoint.above(bus, host, 'transport', transportService));
  const echo = (call) =>
    call.handle({
      onPrimitive({ name, userData }) {
        if (name === 'T-CONNECT.indication') call.send({ name: 'T-CONNECT.response', ...PLAIN });
        if (name === 'T-DATA.indication') call.send({ name: 'T-DATA.request', userData });
      },
    });
  await q.listen(echo, TSAP);

  async function open() {
    const addresses = { calledAddress: 'q', callingAddress: '', calledTsap: Buffer.from(TSAP), callingTsap: EMPTY };
    const call = p.connect({ name: 'T-CONNECT.request', ...addresses, ...PLAIN });
    const first = await call.next();
    if (first?.name !== 'T-CONNECT.confirm') throw new Error(`The call failed: ${JSON.stringify(first)}`);
    return {
      close: () => call.close(),
      async isAlive() {
        call.send({ name: 'T-DATA.request', userData: Buffer.from('?') });
        return (await call.next())?.name === 'T-DATA.indication';
      },
    };
  }

  return {
    open,
    /** Opens streams until every replica of q/tcp holds one. */
    async occupyAll() {
      const streams = [];
      do streams.push(await open());
      while ((await control(bus, 'q', 'tcp', 'status')).some(({ connections }) => connections === 0));
      return streams;
    },
  };
}

export const areAlive = async (streams) => !(await Promise.all(streams.map((each) => each.isAlive()))).includes(false);
