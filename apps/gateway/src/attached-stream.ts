import { status, type ServerDuplexStream } from '@grpc/grpc-js';
import { limits, Rejection, type AccessPoint, type Connection } from '@septet/bus';
import { sizeOf, type Cause, type Primitive } from '@septet/core';
import { gatewayMethods, unwrap, wrap } from '@septet/gateway-api';
import type { AttachRequest, AttachResponse, Target } from '@septet/primitives/gateway';
import { isShortage, type Backlog } from '@septet/runtime';
import { parseTraceparent, type Telemetry } from '@septet/telemetry';
import type { Directory } from './directory.ts';
import { CallError, statusOf } from './errors.ts';
import type { Listeners, Taker } from './listeners.ts';
import { Outflow } from './outflow.ts';

/** Requests arrive undecoded, so that a malformed one is INVALID_ARGUMENT rather than gRPC's INTERNAL. */
export type AttachCall = ServerDuplexStream<Buffer, Buffer>;

export interface Surroundings {
  readonly directory: Directory;
  readonly listeners: Listeners;
  readonly telemetry: Telemetry;
}

/** With this much written and not yet taken by the client, the layer gets no more credit, and datagrams are dropped. */
const UNREAD_LIMIT = 256 * 1024;
const LONGEST_SELECTOR = 256;

/** One `Attach` call: a program as the user of one layer, with back pressure in both directions. */
export class AttachedStream implements Taker {
  private readonly ended = new AbortController();
  private readonly cause: Cause;
  private accessPoint: AccessPoint | undefined;
  private connection: Connection | undefined;
  private listening = false;
  private readonly outflow: Outflow;
  private requests = 0;
  private lastRequestSize = 0;
  /** Sends the status, once the stream has ended and the client has taken all that came before. */
  private conclude: (() => void) | undefined;

  constructor(
    private readonly call: AttachCall,
    private readonly surroundings: Surroundings,
    private readonly onEnd: () => void,
  ) {
    this.cause = parseTraceparent(call.metadata.get('traceparent')[0]?.toString());
    this.outflow = new Outflow(call, () => this.advance());
    call.on('data', (request: Buffer) => {
      this.requests++;
      this.lastRequestSize = request.length;
      try {
        if (!this.ended.signal.aborted) this.handle(gatewayMethods.attach.requestDeserialize(request));
      } catch (error) {
        this.end(error);
      }
    });
    // A client that has nothing more to send may still be waiting for answers.
    call.on('end', () => this.connection ?? (this.listening || this.end()));
    call.on('cancelled', () => this.abandon(new CallError(status.CANCELLED, 'The program has gone.')));
  }

  get connected(): boolean {
    return this.connection !== undefined;
  }

  /** Responses that the client does not read, and requests that the layer does not take. */
  get backlog(): Backlog {
    const { call, outflow } = this;
    const unsent = call.isPaused() ? limits.WINDOW + call.readableLength * this.lastRequestSize : 0;
    return {
      owner: this,
      octets: outflow.unread + unsent,
      progress: outflow.unread > 0 ? outflow.taken : this.requests,
      shed: (reason) => {
        this.surroundings.telemetry.warn(reason);
        this.abandon(new CallError(status.RESOURCE_EXHAUSTED, reason));
      },
    };
  }

  takeConnection(connection: Connection): void {
    this.connection = connection;
    connection.handle({
      onPrimitive: (primitive) => this.deliver(primitive),
      onDrained: () => this.call.resume(),
      onRejected: (reason) => this.end(new Rejection(reason)),
      onEnd: (failure) => {
        if (failure === undefined) this.end();
        else if (isShortage(failure)) this.abandon(new CallError(status.RESOURCE_EXHAUSTED, failure));
        else this.end(new CallError(status.UNAVAILABLE, failure));
      },
    });
  }

  takeDatagram(datagram: Primitive): void {
    if (this.outflow.unread > UNREAD_LIMIT * 16) this.surroundings.telemetry.drop('client not reading');
    else this.deliver(datagram);
  }

  /** The status follows whatever was written before it. */
  end(error?: unknown): void {
    if (this.ended.signal.aborted) return;
    this.ended.abort();
    this.call.resume();
    if (error === undefined) this.connection?.close();
    else this.connection?.abort((error as Error).message);
    this.conclude = () => this.sendStatus(error);
    this.advance();
  }

  /** Ends it without what the client has not read, even if it was to end well. */
  abandon(error: CallError): void {
    this.end(error);
    this.outflow.discard();
    if (this.conclude) this.sendStatus(error);
  }

  private advance(): void {
    this.connection?.hold(this.outflow.unread > UNREAD_LIMIT);
    if (this.outflow.unread === 0) this.conclude?.();
  }

  private sendStatus(error: unknown): void {
    this.conclude = undefined;
    this.onEnd();
    if (error === undefined) this.call.end();
    else this.call.emit('error', statusOf(error));
  }

  private handle({ target, primitive }: AttachRequest): void {
    if (target && this.accessPoint) throw invalid('Only the first request has a target.');
    if (target) this.attach(target);
    if (!this.accessPoint) throw invalid('The first request must have a target.');
    if (!primitive) return;
    const { service } = this.accessPoint;
    const unwrapped = unwrap(service, primitive);
    if (!unwrapped) throw invalid(`This layer takes primitives of the ${service.name} service.`);
    this.send(this.accessPoint, unwrapped);
  }

  private attach(target: Target): void {
    const { directory, listeners } = this.surroundings;
    const selector = target.listen?.selector;
    if (selector && selector.length > LONGEST_SELECTOR)
      throw invalid(`A selector has at most ${LONGEST_SELECTOR} characters.`);
    const accessPoint = (this.accessPoint = directory.accessPoint(target));
    const confirm = (): void => this.respond({ attached: { service: accessPoint.service.name } });
    this.listening = target.listen !== undefined;
    if (!this.listening) return confirm();
    listeners.join(accessPoint, selector, this, this.ended.signal, confirm).catch((error: unknown) => this.end(error));
  }

  private send(accessPoint: AccessPoint, primitive: Primitive): void {
    if (accessPoint.service.mode === 'datagram') {
      accessPoint.send(primitive, { cause: this.surroundings.telemetry.originate(sizeOf(primitive), this.cause) });
    } else if (this.connection) {
      if (!this.connection.send(primitive)) this.call.pause();
    } else if (this.listening) {
      throw new Rejection(`${primitive.name} is out of turn: no connection has come in yet.`);
    } else {
      this.takeConnection(accessPoint.connect(primitive, this.cause));
    }
  }

  private deliver(primitive: Primitive): void {
    if (this.accessPoint) this.respond({ primitive: wrap(this.accessPoint.service, primitive) });
  }

  private respond(response: AttachResponse): void {
    if (this.ended.signal.aborted) return;
    this.outflow.add(gatewayMethods.attach.responseSerialize(response));
    this.advance();
  }
}

function invalid(message: string): CallError {
  return new CallError(status.INVALID_ARGUMENT, message);
}
