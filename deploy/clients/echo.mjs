// Opens a transport connection and a session connection from alpha to beta, and has a line echoed on each.
// It needs only Septet's proto/ folder and @grpc/grpc-js, which brings @grpc/proto-loader with it.
//
//   node echo.mjs GATEWAY [PROTO_FOLDER]        GATEWAY is "grpc" in: septet status --json
import { fileURLToPath } from 'node:url';
import grpc from '@grpc/grpc-js';
import protoLoader from '@grpc/proto-loader';

const [address, protos = fileURLToPath(new URL('../../proto', import.meta.url))] = process.argv.slice(2);
const definition = protoLoader.loadSync('septet/gateway/v1/gateway.proto', { includeDirs: [protos], oneofs: true });
const { GatewayService } = grpc.loadPackageDefinition(definition).septet.gateway.v1;
const gateway = new GatewayService(address, grpc.credentials.createInsecure());

/** Becomes a user of one layer. Here each layer has the name of its service. */
async function attach(host, layer, listen) {
  const stream = gateway.attach();
  const responses = stream[Symbol.asyncIterator]();
  stream.write({ target: { host, layer, listen } });
  await responses.next();
  return {
    send: (primitive) => stream.write({ primitive: { [layer]: primitive } }),
    async expect(name) {
      const primitive = (await responses.next()).value.primitive[layer];
      if (!primitive[name]) throw new Error(`Expected ${name}, but got ${JSON.stringify(primitive)}`);
      return primitive[name];
    },
    end: () => (stream.end(), responses.next()),
  };
}

async function overTransport() {
  const beta = await attach('beta', 'transport', { selector: 'echo' });
  const alpha = await attach('alpha', 'transport');
  alpha.send({ tConnectRequest: { calledAddress: 'beta', calledTsap: Buffer.from('echo') } });
  await beta.expect('tConnectIndication');
  beta.send({ tConnectResponse: {} });
  await alpha.expect('tConnectConfirm');

  alpha.send({ tDataRequest: { userData: Buffer.from('hello, transport') } });
  beta.send({ tDataRequest: await beta.expect('tDataIndication') });
  console.log(String((await alpha.expect('tDataIndication')).userData));

  alpha.send({ tDisconnectRequest: {} });
  await beta.expect('tDisconnectIndication');
  await Promise.all([alpha.end(), beta.end()]);
}

async function overSession() {
  const beta = await attach('beta', 'session', { selector: 'echo' });
  const alpha = await attach('alpha', 'session');
  alpha.send({ sConnectRequest: { calledHost: 'beta', calledAddress: Buffer.from('echo') } });
  await beta.expect('sConnectIndication');
  beta.send({ sConnectResponse: {} });
  await alpha.expect('sConnectConfirm');

  alpha.send({ sDataRequest: { userData: Buffer.from('hello, session') } });
  beta.send({ sDataRequest: await beta.expect('sDataIndication') });
  console.log(String((await alpha.expect('sDataIndication')).userData));

  alpha.send({ sReleaseRequest: {} });
  await beta.expect('sReleaseIndication');
  beta.send({ sReleaseResponse: {} });
  await alpha.expect('sReleaseConfirm');
  await Promise.all([alpha.end(), beta.end()]);
}

await overTransport();
await overSession();
gateway.close();
