import type { MethodDefinition } from '@grpc/grpc-js';
import type { Primitive, Service } from '@septet/core';
import { messageCodec, messageType } from '@septet/primitives';
import { protos } from '@septet/primitives/gateway';
import type * as api from '@septet/primitives/gateway';

const PACKAGE = 'septet.gateway.v1';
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

const fields = new Map(
  messageType(protos, `${PACKAGE}.Primitive`).fieldsArray.map((field) => [
    field.resolve().resolvedType?.fullName.slice(1),
    field.name,
  ]),
);

/** The field of the gateway's `Primitive` that holds the primitives of this service. */
export function fieldOf(service: Service): string | undefined {
  return fields.get(service.message);
}

export function wrap(service: Service, primitive: Primitive): api.Primitive {
  return { [fieldOf(service) ?? '']: primitive };
}

/** Nothing, if the message holds a primitive of another service. */
export function unwrap(service: Service, message: api.Primitive): Primitive | undefined {
  return (message as Record<string, Primitive | undefined>)[fieldOf(service) ?? ''];
}

export interface ConversationRules {
  readonly service: string;
}
