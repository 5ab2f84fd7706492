import { STATUS_CODES, type IncomingMessage, type Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { Exposure } from '@septet/exposure';
import { ServiceContext } from '@septet/runtime';
import { WebSocketServer, type WebSocket } from 'ws';
import { Refusal, refusalOf } from './errors.ts';
import { EXPOSURE } from './exposure.ts';
import { checkHost, checkOrigin, checkToken } from './guard.ts';
import { urlOf } from './request.ts';

type SocketHandler = (socket: WebSocket, query: URLSearchParams) => void;

const LONGEST_MESSAGE = 1024 * 1024;
const MOST_SOCKETS = 256;

/**
 * Accepts WebSockets, after the same checks as any request. A NestJS gateway would not do: its guards run for each
 * message, when the socket is already open.
 */
@Injectable()
export class SocketServer implements OnModuleInit, OnModuleDestroy {
  private readonly handlers = new Map<string, SocketHandler>();
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: LONGEST_MESSAGE });

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(EXPOSURE) private readonly exposure: Exposure,
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
  ) {}

  accept(path: string, handler: SocketHandler): void {
    this.handlers.set(path, handler);
  }

  onModuleInit(): void {
    const server = this.host.httpAdapter.getHttpServer() as Server;
    server.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head));
  }

  onModuleDestroy(): void {
    for (const socket of this.sockets.clients) socket.terminate();
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    try {
      checkHost(request, this.exposure);
      checkOrigin(request);
      checkToken(request, this.exposure);
      const { pathname, searchParams } = urlOf(request);
      const handler = this.handlers.get(pathname);
      if (!handler) throw new Refusal(404, 'There is no such socket.');
      if (this.sockets.clients.size >= MOST_SOCKETS) throw new Refusal(503, 'Too many pages are open.');
      this.sockets.handleUpgrade(request, socket, head, (opened) => {
        opened.on('error', () => opened.terminate());
        handler(opened, searchParams);
      });
    } catch (error) {
      const status = refusalOf(error, this.context.log).getStatus();
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\n\r\n`);
    }
  }
}
