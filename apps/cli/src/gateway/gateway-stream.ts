import { readFileSync } from 'node:fs';
import { Client, credentials, Metadata, type ClientDuplexStream } from '@grpc/grpc-js';
import type { Network } from '@septet/client';
import { Failure } from '@septet/command';
import type { Primitive, Service } from '@septet/core';
import { gatewayMethods, LARGEST_MESSAGE, unwrap, wrap, type PrimitiveStream } from '@septet/gateway-api';
import type { AttachRequest, AttachResponse, Target } from '@septet/primitives/gateway';

/** One `Attach` stream to the network's gateway. */
export class GatewayStream implements PrimitiveStream {
  private readonly client: Client;
  private readonly call: ClientDuplexStream<AttachRequest, AttachResponse>;

  constructor(
    { gateway, token }: Network,
    target: Target,
    private readonly service: Service,
  ) {
    if (!gateway) throw new Failure("The gateway's address is not known. Set SEPTET_GATEWAY to its HOST:PORT.");
    const authority = process.env.SEPTET_TLS_CA;
    const security = authority ? credentials.createSsl(readFileSync(authority)) : credentials.createInsecure();
    const options = {
      'grpc.max_receive_message_length': LARGEST_MESSAGE,
      'grpc.enable_channelz': 0,
      'grpc.enable_http_proxy': 0,
    };
    this.client = new Client(gateway, security, options);
    const metadata = new Metadata();
    if (token) metadata.set('authorization', `Bearer ${token}`);
    const { path, requestSerialize, responseDeserialize } = gatewayMethods.attach;
    this.call = this.client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata);
    this.call.write({ target });
  }

  send(primitive: Primitive): Promise<void> {
    return new Promise((resolve) => this.call.write({ primitive: wrap(this.service, primitive) }, () => resolve()));
  }

  finish(): void {
    this.call.end();
  }

  async *receive(): AsyncGenerator<Primitive | 'attached'> {
    let failure: string | undefined;
    // An 'error' event would end the iteration, and discard the primitives that are still buffered.
    const { call } = this;
    let wake = (): void => undefined;
    let ended = false;
    call.on('error', (error: { details?: string; message: string }) => (failure = error.details ?? error.message));
    call.on('readable', () => wake()).on('end', () => ((ended = true), wake()));
    while (!ended) {
      const response = call.read() as AttachResponse | null;
      if (!response) await new Promise<void>((resolve) => (wake = resolve));
      else yield (response.primitive && unwrap(this.service, response.primitive)) ?? 'attached';
    }
    if (failure !== undefined) throw new Failure(failure);
  }

  close(): void {
    this.call.on('error', () => undefined).cancel();
    this.client.close();
  }
}
