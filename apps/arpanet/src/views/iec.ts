import type { IecOptions } from '@septet/arpanet/iec';
import { iecService, type IecPrimitive } from '@septet/primitives/iec';
import { shippedPanel, type View } from '@septet/registry';
import { attach } from './attach.ts';

/** The page sends the lines that are typed, and is sent those to print. */
export const iecView: View = {
  name: 'iec',
  title: 'Linked terminals',
  layers: ['iec'],
  ...shippedPanel('iec'),
  describe({ config }) {
    const { accounts, guests } = config as IecOptions;
    return { accounts, guests };
  },
  async serve(session) {
    const { socket, parameters } = session;
    const user = parameters.get('user') ?? '';
    const connection = attach<IecPrimitive>(session, iecService, { name: 'IEC-LOGIN.request', user, quiet: false });
    const typed = socket[Symbol.asyncIterator]();
    const typeLine = async (): Promise<void> => {
      const { done, value } = await typed.next();
      if (done) return;
      if (typeof value !== 'string') return socket.close('Send lines of text.');
      socket.send(`> ${value}`);
      connection.send({ name: 'IEC-LINE.request', text: value });
    };
    for await (const primitive of connection) {
      if (primitive.name === 'IEC-LINE.indication' && !socket.send(primitive.text)) await socket.drained();
      if (primitive.name === 'IEC-READY.indication') {
        if (primitive.failure !== undefined) socket.send(`? ${primitive.failure}`);
        void typeLine();
      }
      if (primitive.name !== 'IEC-LOGOUT.indication') continue;
      if (!primitive.orderly) throw new Error(primitive.explanation || 'The site has gone down.');
      return void socket.send(primitive.explanation);
    }
  },
};
