import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { Duplex } from 'node:stream';
import { Inject, Injectable, type OnApplicationBootstrap, type OnApplicationShutdown } from '@nestjs/common';
import { BusError } from '@septet/bus';
import { CommandError } from '@septet/core';
import { ExposureError, exposureOf, type Exposure } from '@septet/exposure';
import { ConfigurationError, ServiceContext } from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';
import { WebSocketServer, type WebSocket } from 'ws';
import { z } from 'zod';
import { sendPage } from './assets.ts';
import { Refusal } from './errors.ts';
import { readJson, sendJson, type Exchange } from './exchange.ts';
import { checkHost, checkOrigin, checkToken, sessionCookie } from './guard.ts';

/** Returns JSON data to be sent, unless it has answered by itself. */
type Handler = (exchange: Exchange) => unknown;
type SocketHandler = (socket: WebSocket, query: URLSearchParams) => void;

const LONGEST_MESSAGE = 1024 * 1024;
const MOST_SOCKETS = 256;
const SESSION = 'POST /api/session';

/** The terminal emulator sets styles from script; nothing may load from, or be framed by, another origin. */
const HEADERS = new Map([
  [
    'content-security-policy',
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; media-src 'self' blob:; " +
      "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  ],
  ['x-content-type-options', 'nosniff'],
  ['referrer-policy', 'same-origin'],
  ['cache-control', 'no-store'],
]);

function urlOf({ url }: IncomingMessage): URL {
  if (!url?.startsWith('/')) throw new Refusal(400, 'The path must start with a slash.');
  return new URL(`http://console${url}`);
}

/** The console's one listener. Every route and socket passes the same guards. */
@Injectable()
export class WebServer implements OnApplicationBootstrap, OnApplicationShutdown {
  private readonly exposure: Exposure;
  private readonly server: Server;
  private readonly routes = new Map<string, Handler>();
  private readonly socketRoutes = new Map<string, SocketHandler>();
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: LONGEST_MESSAGE });

  constructor(@Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>) {
    try {
      this.exposure = exposureOf('console', context.config.listen.host, context.environment);
    } catch (error) {
      throw error instanceof ExposureError ? new ConfigurationError(error.message) : error;
    }
    this.server = this.exposure.tls ? createSecureServer(this.exposure.tls) : createServer();
    // An upload takes as long as the network needs to carry it.
    this.server.requestTimeout = 0;
    this.server.on('request', (request, response) => void this.answer(request, response));
    this.server.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head));
    this.route(SESSION, (exchange) => this.signIn(exchange));
  }

  /** `route` is a method and a path, such as `GET /api/traces/*`. */
  route(route: string, handler: Handler): void {
    this.routes.set(route, handler);
  }

  socket(path: string, handler: SocketHandler): void {
    this.socketRoutes.set(path, handler);
  }

  async onApplicationBootstrap(): Promise<void> {
    const { host, port } = this.context.config.listen;
    await once(this.server.listen(port, host), 'listening').catch((error: Error) => {
      throw new ConfigurationError(`The console cannot listen on ${host}:${port}: ${error.message}`);
    });
  }

  onApplicationShutdown(): void {
    for (const socket of this.sockets.clients) socket.terminate();
    this.server.close().closeAllConnections();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    try {
      checkHost(request, this.exposure);
      const { pathname, searchParams: query } = urlOf(request);
      const isPage = !/^\/(api|v1)\//.test(pathname) && (request.method === 'GET' || request.method === 'HEAD');
      if (isPage) return await sendPage(pathname, response);

      const route = `${request.method} ${pathname}`;
      checkOrigin(request);
      if (route !== SESSION) checkToken(request, this.exposure);
      const rest = route.slice(route.lastIndexOf('/') + 1);
      const handler = this.routes.get(route) ?? this.routes.get(`${route.slice(0, route.length - rest.length)}*`);
      if (!handler) throw new Refusal(404, `The console has no ${route}.`);
      const result = await handler({ request, response, query, rest });
      if (!response.headersSent) sendJson(response, 200, result ?? {});
    } catch (error) {
      const { status, message } = this.refusalOf(error);
      if (response.headersSent) return void response.destroy();
      if (!request.complete) response.setHeader('connection', 'close');
      sendJson(response, status, { message });
    }
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    try {
      checkHost(request, this.exposure);
      checkOrigin(request);
      checkToken(request, this.exposure);
      const { pathname, searchParams } = urlOf(request);
      const handler = this.socketRoutes.get(pathname);
      if (!handler) throw new Refusal(404, 'There is no such socket.');
      if (this.sockets.clients.size >= MOST_SOCKETS) throw new Refusal(503, 'Too many pages are open.');
      this.sockets.handleUpgrade(request, socket, head, (opened) => {
        opened.on('error', () => opened.terminate());
        handler(opened, searchParams);
      });
    } catch (error) {
      const { status } = this.refusalOf(error);
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\n\r\n`);
    }
  }

  private async signIn({ request, response }: Exchange): Promise<void> {
    const { token } = await readJson(request, z.object({ token: z.string().trim() }));
    if (!this.exposure.admits(token)) throw new Refusal(401, 'That is not this network’s token.');
    const secure = request.headers.origin?.startsWith('https:') ?? false;
    response.setHeader('set-cookie', sessionCookie(request, token, secure));
  }

  private refusalOf(error: unknown): Refusal {
    if (error instanceof Refusal) return error;
    if (error instanceof CommandError) return new Refusal(400, error.message);
    if (error instanceof BusError) return new Refusal(503, error.message);
    if ((error as NodeJS.ErrnoException).code !== 'ECONNRESET') this.context.log.error(error);
    return new Refusal(500, 'The console failed; its log has the cause.');
  }
}
