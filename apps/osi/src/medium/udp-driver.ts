import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { isIP, isIPv6 } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { Driver } from '@septet/core';
import type { MediumConfig } from '@septet/osi/physical';
import type { Endpoint, MediumTypes, UdpConfig, UdpEffect, UdpResult } from '@septet/osi/physical';
import { ConfigurationError, type DriverContext } from '@septet/runtime';

/** Asked of the kernel, which may grant less. */
const SOCKET_BUFFER = 4 * 2 ** 20;
const MOST_UNSENT = 8192;
const LOOKUP_INTERVAL = 5000;
/** On a hand-off, the replica that had the port may need a moment to close it. */
const BIND_ATTEMPTS = 20;
const BIND_PAUSE = 50;

const inWords = ({ host, port }: Endpoint): string => `${isIPv6(host) ? `[${host}]` : host}:${port}`;
const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? String(error);

/** The socket of a LAN's UDP link. Only the replica that runs the LAN has it open. */
export class UdpDriver implements Driver<MediumTypes> {
  private socket: Socket | undefined;
  private peerAddress: string | undefined;
  private lookups: NodeJS.Timeout | undefined;
  private onSent: (error: Error | null) => void = () => undefined;
  private opening: Promise<void> | undefined;

  constructor(private readonly config: UdpConfig | undefined) {}

  activate(deliver: (result: UdpResult) => void): Promise<void> | undefined {
    return (this.opening = this.config && this.open(this.config, deliver));
  }

  async deactivate(): Promise<void> {
    await this.opening?.catch(() => undefined);
    clearInterval(this.lookups);
    this.socket?.close();
    this.socket = undefined;
  }

  perform({ datagram }: UdpEffect): UdpResult {
    const { socket, config, peerAddress } = this;
    if (!socket || !config) return { kind: 'failed', reason: 'The UDP link is not open yet.' };
    if (!peerAddress) return { kind: 'failed', reason: `The UDP link's peer "${config.peer.host}" has no address.` };
    if (socket.getSendQueueCount() > MOST_UNSENT) return { kind: 'failed', reason: 'The UDP link cannot keep up.' };
    socket.send(datagram, config.peer.port, peerAddress, this.onSent);
    return { kind: 'sent' };
  }

  private async open({ listen, peer }: UdpConfig, deliver: (result: UdpResult) => void): Promise<void> {
    const family = isIPv6(listen.host) ? 6 : 4;
    const findPeer = async (): Promise<void> => {
      this.peerAddress = (await lookup(peer.host, { family }).catch(() => undefined))?.address ?? this.peerAddress;
    };
    await findPeer();
    const socket = await bind(listen, family);
    if (!isIP(peer.host)) this.lookups = setInterval(findPeer, LOOKUP_INTERVAL).unref();
    this.onSent = (error) => {
      if (error) deliver({ kind: 'failed', reason: `The UDP link cannot send to ${inWords(peer)}: ${codeOf(error)}.` });
    };
    socket.on('error', this.onSent).on('message', (datagram) => deliver({ kind: 'received', datagram }));
    this.socket = socket;
  }
}

async function bind(listen: Endpoint, family: 4 | 6): Promise<Socket> {
  for (let attempt = 1; ; attempt++) {
    const socket = createSocket({ type: `udp${family}`, recvBufferSize: SOCKET_BUFFER, sendBufferSize: SOCKET_BUFFER });
    try {
      await once(socket.bind(listen.port, listen.host), 'listening');
      return socket;
    } catch (error) {
      socket.close();
      if (codeOf(error) !== 'EADDRINUSE' || attempt === BIND_ATTEMPTS) {
        const cause = `The UDP link cannot listen on ${inWords(listen)}: ${codeOf(error)}.`;
        throw new ConfigurationError(`${cause} Give "udp" a free port, on an address of this machine.`);
      }
    }
    await setTimeout(BIND_PAUSE);
  }
}

export function createDriver(context: DriverContext<MediumConfig>): UdpDriver {
  const { udp } = context.config;
  return new UdpDriver(udp && { ...udp, listen: context.listenAt(udp.listen) });
}
