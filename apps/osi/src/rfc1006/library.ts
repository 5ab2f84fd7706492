import { EMPTY, type Downward, type HopListener } from '@septet/core';
import { parseEndpoint, tcpLayer, type Endpoint, type TcpOptions } from '@septet/osi/tcp';
import { transportConfig, type TransportConfig, type TransportOptions } from '@septet/osi/transport';
import type { NetworkPrimitive } from '@septet/primitives/network';
import type { TConnect } from '@septet/primitives/transport';
import { TcpListener } from '@septet/tcp';
import { LocalEntity, LocalHop, LOWER, UPPER } from './local-entity.ts';
import { TcpConnection, type NetworkUser } from './tcp-connection.ts';
import { DisconnectError, StreamUser, type TransportStream } from './transport-stream.ts';

/** The options of the `transport` layer, and the limits of the `tcp` layer. */
export type Options = Partial<TransportOptions & Pick<TcpOptions, 'maxConnections' | 'timeout'>>;

export type CallOptions = Options & Partial<Pick<TConnect, 'calledTsap' | 'callingTsap' | 'expedited' | 'userData'>>;

export interface Listening extends Endpoint {
  /** Takes no more calls. Open connections go on. */
  close(): void;
}

const ACCEPTANCE = { name: 'T-CONNECT.response', expedited: true, userData: EMPTY } as const;

/** The machine's provider: one TCP connection. */
class TcpProvider extends LocalHop implements NetworkUser {
  tcp: TcpConnection | undefined;
  listener: HopListener | undefined;

  constructor(private readonly entity: LocalEntity) {
    super();
  }

  get congested(): boolean {
    return this.tcp?.congested ?? false;
  }

  send(primitive: Downward<NetworkPrimitive>): void {
    // A destroyed stream closes its socket, as one of node:net does.
    if (primitive.name === 'N-DISCONNECT.request') this.disconnect();
    else if (primitive.name !== 'N-CONNECT.request') this.tcp?.request(primitive);
  }

  /** The machine waits to hear that the network has let go, with a timer that would keep the program alive. */
  private disconnect(): void {
    this.tcp?.close();
    void this.tcp?.stream.closed.then(() => this.entity.run(() => this.listener?.onEnd(undefined)));
  }

  withhold(withheld: boolean): void {
    this.tcp?.hold(withheld);
  }

  close(): void {
    this.tcp?.close();
  }

  indicate(primitive: NetworkPrimitive): void {
    this.entity.run(() => this.listener?.onPrimitive(primitive, null));
  }

  onDrained(): void {
    this.entity.run(() => this.listener?.onDrained());
  }
}

interface Settings {
  readonly endpoint: Endpoint;
  readonly limits: TcpOptions;
  readonly config: TransportConfig;
}

function settle(address: string, { maxConnections, timeout, ...transport }: Options): Settings {
  const endpoint = parseEndpoint(address);
  if (!endpoint) throw new RangeError(`${JSON.stringify(address)} is not an address such as 192.0.2.1:102.`);
  return {
    endpoint,
    limits: tcpLayer.options.parse({ maxConnections, timeout }),
    config: transportConfig('tcp', transport),
  };
}

/** Makes an RFC 1006 call from this process. Rejects with `DisconnectError` if it is refused or fails. */
export function connect(address: string, options: CallOptions = {}): Promise<TransportStream> {
  return new Promise((resolve, reject) => {
    const { calledTsap = EMPTY, callingTsap = EMPTY, expedited = false, userData = EMPTY, ...rest } = options;
    const { endpoint, limits, config } = settle(address, rest);
    const entity: LocalEntity = new LocalEntity(config, (_port, listener) => {
      const provider = new TcpProvider(entity);
      return Object.assign(provider, { listener, tcp: TcpConnection.dial(endpoint, limits.timeout, provider) });
    });
    const user: StreamUser = new StreamUser(entity, (first) =>
      first.name === 'T-DISCONNECT.indication' ? reject(new DisconnectError(first)) : resolve(user.stream),
    );
    user.listener = entity.accept(UPPER, user);
    const call = { calledAddress: address, callingAddress: '', calledTsap, callingTsap, expedited, userData };
    user.request({ name: 'T-CONNECT.request', ...call });
  });
}

/** Takes RFC 1006 calls in this process. Each is accepted, unless `onCall` destroys its stream before it returns. */
export async function listen(
  address: string,
  onCall: (stream: TransportStream, call: TConnect) => void,
  options: Options = {},
): Promise<Listening> {
  const { endpoint, limits, config } = settle(address, options);
  const findUser = (tcp: TcpConnection): NetworkUser => {
    const entity: LocalEntity = new LocalEntity(config, (_port, listener) => {
      const user: StreamUser = new StreamUser(entity, (call) => {
        if (call.name !== 'T-CONNECT.indication') return;
        // This step is queued ahead of whatever `onCall` writes, and runs after `onCall` has returned.
        entity.run(() => user.stream.destroyed || listener.onPrimitive(ACCEPTANCE, null));
        onCall(user.stream, call);
      });
      return Object.assign(user, { listener });
    });
    const provider = new TcpProvider(entity);
    return Object.assign(provider, { tcp, listener: entity.accept(LOWER, provider) });
  };
  const listener = new TcpListener({
    ...limits,
    onStream: (stream, heard) => TcpConnection.accept(stream, heard, findUser),
  });
  return { ...(await listener.listen(endpoint)), close: () => listener.close() };
}
