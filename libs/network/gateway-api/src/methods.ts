import type { MethodDefinition } from '@grpc/grpc-js';
import { messageCodec } from '@septet/primitives';
import { protos } from '@septet/primitives/gateway';
import type * as api from '@septet/primitives/gateway';

export const PACKAGE = 'septet.gateway.v1';
export const GATEWAY_SERVICE = `${PACKAGE}.GatewayService`;
/** The largest gRPC message in either direction. */
export const LARGEST_MESSAGE = 16 * 1024 * 1024 + 4096;

const asBuffer = (octets: Uint8Array): Buffer => Buffer.from(octets.buffer, octets.byteOffset, octets.length);

function method<Request, Response>(name: string, streaming = false): MethodDefinition<Request, Response> {
  const request = messageCodec<Request>(protos, `${PACKAGE}.${name}Request`);
  const response = messageCodec<Response>(protos, `${PACKAGE}.${name}Response`);
  return {
    path: `/${GATEWAY_SERVICE}/${name}`,
    requestStream: streaming,
    responseStream: streaming,
    requestSerialize: (value) => asBuffer(request.encode(value)),
    requestDeserialize: request.decode,
    responseSerialize: (value) => asBuffer(response.encode(value)),
    responseDeserialize: response.decode,
  };
}

/** proto/septet/gateway/v1/gateway.proto for @grpc/grpc-js, with primitives in the form that machines use. */
export const gatewayMethods = {
  attach: method<api.AttachRequest, api.AttachResponse>('Attach', true),
  status: method<api.StatusRequest, api.StatusResponse>('Status'),
  setFaults: method<api.SetFaultsRequest, api.SetFaultsResponse>('SetFaults'),
  command: method<api.CommandRequest, api.CommandResponse>('Command'),
};
