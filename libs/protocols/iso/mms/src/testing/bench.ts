import { PrimitiveCodec } from '@septet/primitives';
import { acseService } from '@septet/primitives/acse';
import { mmsService } from '@septet/primitives/mms';
import { Simulator } from '@septet/sim';
import { mmsLayer } from '../layer.ts';
import { ABSTRACT_SYNTAX, ownTerms } from '../terms.ts';
import { MmsClient } from '../user/client.ts';
import { readReport } from '../user/report.ts';
import { decodePdu } from '../wire/decode.ts';
import { encodePdu } from '../wire/encode.ts';

const codec = PrimitiveCodec.of(mmsService);

/** `file` is the text of the model file, if the options name one. */
export function configure(options, file = '', warnings = []) {
  return JSON.parse(
    JSON.stringify(
      mmsLayer.configure(mmsLayer.options.parse(options), {
        readFile: () => (typeof file === 'string' ? new TextEncoder().encode(file) : file),
        warn: (message) => warnings.push(message),
        refuse(message) {
          throw new Error(message);
        },
      }),
    ),
  );
}

/** A client over a probe's connection. Each primitive crosses the codec, as it does on the bus. */
export async function clientOn(connection, afterSend = () => undefined) {
  const client = await MmsClient.open({
    send(primitive) {
      connection.send(codec.decode(codec.encode(primitive)));
      afterSend();
    },
    handle({ onPrimitive, onEnd }) {
      connection.onPrimitive = (primitive) => onPrimitive(codec.decode(codec.encode(primitive)));
      for (const primitive of connection.take()) connection.onPrimitive(primitive);
      connection.whenEnded = () => onEnd(undefined);
    },
  });
  const pdus = [];
  client.onReport = (pdu) => pdus.push(pdu);
  return Object.assign(client, { connection, pdus, reports: () => pdus.splice(0).map(readReport) });
}

/** A client's layer and a device's, with a mirror for all that is below them. */
export function bench(options, file, simulation = {}) {
  const sim = new Simulator({ handOffEvery: 1, ...simulation });
  const mirror = sim.mirror(acseService, 'scada/acse', 'ied/acse');
  const nodes = [
    sim.add('scada/mms', mmsLayer, { config: configure({}), over: 'scada/acse' }),
    sim.add('ied/mms', mmsLayer, { config: configure(options, file), over: 'ied/acse' }),
  ];
  const user = sim.user('scada/mms');
  return {
    sim,
    mirror,
    nodes,
    call: () => clientOn(user.connect({ name: 'M-INITIATE.request', calledHost: 'ied' })),
    /** Gives the device octets on the latest association, and returns its answers. */
    inject(userData) {
      mirror.log.length = 0;
      mirror.connections.at(-1).called.send({ name: 'P-DATA.indication', userData });
      return mirror.log.filter(({ from }) => from === 'ied/acse').map(({ primitive }) => decodePdu(primitive.userData));
    },
  };
}

/** A client's layer whose device is the test itself. */
export function scripted(terms = {}) {
  const sim = new Simulator({ handOffEvery: 1 });
  const below = sim.provider('scada/acse', acseService);
  const node = sim.add('scada/mms', mmsLayer, { config: configure({}), over: 'scada/acse' });
  const user = sim.user('scada/mms').connect({ name: 'M-INITIATE.request', calledHost: 'ied', timeout: 3000 });
  const [acse] = below.accepted;
  acse.take();
  const say = (pdu) => acse.send({ name: 'P-DATA.indication', userData: pdu.name ? encodePdu(pdu) : pdu });
  return {
    ...{ sim, node, user, acse, say },
    heard: () => acse.take().map((each) => (each.name === 'P-DATA.request' ? decodePdu(each.userData) : each)),
    accept() {
      const userData = encodePdu({ name: 'initiate-Response', ...ownTerms(65_000), ...terms });
      acse.send({ name: 'A-ASSOCIATE.confirm', result: 'accept', abstractSyntaxes: [ABSTRACT_SYNTAX], userData });
      return clientOn(user);
    },
  };
}
