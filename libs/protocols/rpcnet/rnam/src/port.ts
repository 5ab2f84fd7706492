import type { Downward, Upward } from '@septet/core';
import type { Outcome, RnamPrimitive } from '@septet/primitives/rnam';
import { bareConfirm, type RnamConfirm, type RnamRequest } from '@septet/rpcnet/codecs/piu';
import type { Lucb } from './control-blocks.ts';

/** One connection to the `rnam` service. */
export interface RnamConnection {
  send(primitive: Downward<RnamPrimitive>): unknown;
  close(): void;
}

/** Opens a connection to the `rnam` service: over NATS, gRPC or the simulator. It must report the end as CLOSELU. */
export type RnamProvider = (
  opening: Downward<RnamPrimitive>,
  onPrimitive: (primitive: Upward<RnamPrimitive>) => void,
) => RnamConnection;

type Completion = (confirm: RnamConfirm) => void;

/** An open logical unit: it matches confirms with requests, and presents unsolicited events in the LUCB (5.2.1.5). */
export class Port {
  pending: { readonly name: RnamRequest['name']; readonly complete: Completion } | undefined;
  private readonly cancellations: Completion[] = [];
  private readonly connection: RnamConnection;
  private closed = false;

  constructor(
    provider: RnamProvider,
    private readonly lucb: Lucb,
    onOpened: Completion,
  ) {
    const { application, password, breakLength, dataLength } = lucb;
    const opening = { name: 'OPENLU.request', application, password, breakLength, dataLength } as const;
    this.pending = { name: opening.name, complete: onOpened };
    this.connection = provider(opening, (primitive) => this.take(primitive));
  }

  get open(): boolean {
    return !this.closed;
  }

  issue(request: RnamRequest, complete: Completion): void {
    if (request.name === 'CANCEL.request') this.cancellations.push(complete);
    else this.pending = { name: request.name, complete };
    this.connection.send(request);
  }

  close(): void {
    this.end('cancelled');
    this.connection.send({ name: 'CLOSELU.request' });
    this.connection.close();
  }

  private end(outcome: Outcome): void {
    this.closed = true;
    if (this.pending) this.complete(bareConfirm(this.pending.name, outcome));
    for (const complete of this.cancellations.splice(0)) complete(bareConfirm('CANCEL.request', 'inactiveCancelled'));
  }

  private complete(confirm: RnamConfirm): void {
    const { pending } = this;
    this.pending = undefined;
    pending?.complete(confirm);
  }

  private take(primitive: Upward<RnamPrimitive>): void {
    if (this.closed) return;
    switch (primitive.name) {
      case 'BREAK.indication':
        return this.signal({ control: 'BRKREC', breakArea: primitive.userData });
      case 'EXCRESP.indication':
        return this.signal({ control: 'EXCRESP', responseNumber: primitive.sequence, sense: primitive.sense });
      case 'LUSTAT.indication':
        return this.signal({ control: 'LUSTAT', sense: primitive.outcome, senseModifier: primitive.undelivered });
      case 'CLOSELU.indication':
        this.end('unreachable');
        return this.signal({ control: 'LUSTAT', sense: 'unreachable', senseModifier: 0 });
      case 'CANCEL.confirm':
        return this.cancellations.shift()?.(primitive);
      default:
        return this.complete(primitive);
    }
  }

  private signal(fields: Partial<Lucb>): void {
    const lucb = Object.assign(this.lucb, fields);
    if (lucb.exit) lucb.exit(lucb);
    else lucb.ecb.post();
  }
}
