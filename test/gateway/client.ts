// A gateway client made only of proto/ and the public gRPC packages.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import grpc from '@grpc/grpc-js';
import protoLoader from '@grpc/proto-loader';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export function load(file, directory) {
  return grpc.loadPackageDefinition(
    protoLoader.loadSync(file, { includeDirs: [`${root}/${directory}`], enums: String }),
  );
}

export function gatewayAt(address, credentials = grpc.credentials.createInsecure()) {
  const { GatewayService } = load('septet/gateway/v1/gateway.proto', 'proto').septet.gateway.v1;
  return new GatewayService(address, credentials, { 'grpc.enable_http_proxy': 0 });
}

export function unary(client, method, request, token) {
  const metadata = new grpc.Metadata();
  if (token) metadata.set('authorization', `Bearer ${token}`);
  return new Promise((resolve, reject) =>
    client[method](request, metadata, (error, response) => (error ? reject(error) : resolve(response))),
  );
}

/** An `Attach` stream that reads only when asked to. `status` resolves when it ends. */
export function attach(client, target, service = target.layer, headers = {}) {
  const stream = client.attach(grpc.Metadata.fromHttp2Headers(headers)).on('error', () => undefined);
  const status = new Promise((resolve) => stream.on('status', resolve));
  stream.write({ target });
  return {
    stream,
    send: (primitive, field = service) => stream.write({ primitive: { [field]: primitive } }),
    async next() {
      let response;
      while (!(response = stream.read())) await new Promise((resolve) => stream.once('readable', resolve));
      return response.primitive?.[service] ?? response;
    },
    status: () => (stream.on('readable', () => stream.read()).resume(), status),
  };
}

/** An open transport connection from alpha to beta, as its two streams. */
export async function transportPair(client, selector, headers) {
  const called = attach(client, { host: 'beta', layer: 'transport', listen: { selector } });
  assert.deepEqual(await called.next(), { attached: { service: 'transport' } });
  const caller = attach(client, { host: 'alpha', layer: 'transport' }, 'transport', headers);
  caller.send({ tConnectRequest: { calledAddress: 'beta', calledTsap: Buffer.from(selector) } });
  const { callingAddress } = (await called.next()).tConnectIndication;
  called.send({ tConnectResponse: {} });
  await caller.next();
  assert.ok((await caller.next()).tConnectConfirm);
  return { caller, called, callingAddress };
}
