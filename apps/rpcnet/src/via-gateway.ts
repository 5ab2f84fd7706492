import { Client, credentials, Metadata } from '@grpc/grpc-js';
import type { Upward } from '@septet/core';
import { gatewayMethods, unwrap, wrap } from '@septet/gateway-api';
import { rnamService, type RnamPrimitive } from '@septet/primitives/rnam';
import type { RnamProvider } from '@septet/rpcnet/rnam';

export interface GatewayOptions {
  /** The gateway's `host:port`: "grpc" in `septet status --json`. */
  readonly address: string;
  /** The RPCNET host, and the name there of its `rpcnet-services` layer (default: `services`). */
  readonly host: string;
  readonly layer?: string;
  readonly token?: string;
  /** Uses TLS; with a certificate in PEM, trusts that one. */
  readonly tls?: boolean | Uint8Array;
  /** Hears why the gateway ended a logical unit, which RNAM itself reports only as 16/1. */
  onError?(error: Error): void;
}

/** RNAM through the gRPC gateway. Each logical unit is one stream. */
export function viaGateway({ address, host, layer = 'services', token, tls, onError }: GatewayOptions): RnamProvider {
  const { path, requestSerialize, responseDeserialize } = gatewayMethods.attach;
  const security = tls ? credentials.createSsl(tls === true ? null : Buffer.from(tls)) : credentials.createInsecure();
  const metadata = new Metadata();
  if (token) metadata.set('authorization', `Bearer ${token}`);

  return (opening, onPrimitive) => {
    const client = new Client(address, security);
    const stream = client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata);
    const end = (): void => {
      client.close();
      onPrimitive({ name: 'CLOSELU.indication' });
    };
    stream.on('data', ({ primitive }) => {
      const own = primitive && unwrap(rnamService, primitive);
      if (own) onPrimitive(own as Upward<RnamPrimitive>);
    });
    stream.on('end', end).on('error', (error) => {
      onError?.(error);
      end();
    });
    stream.write({ target: { host, layer }, primitive: wrap(rnamService, opening) });
    return {
      send: (primitive) => stream.writable && stream.write({ primitive: wrap(rnamService, primitive) }),
      close: () => void stream.end(),
    };
  };
}
