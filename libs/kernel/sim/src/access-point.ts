import { selectorOf, type Cause, type Hop, type HopListener, type Primitive, type Service } from '@septet/core';
import { SimulatedHop, type Carrier } from './hop.ts';

export type Role = 'user' | 'provider';

/** A machine or a probe, as its neighbour reaches it. */
export interface Party {
  /** The only selectors that it takes, if it is one of several users. */
  readonly selectors?: readonly string[];
  accept(hop: SimulatedHop, opening: Primitive): HopListener | undefined;
  receiveDatagram(primitive: Primitive, cause: Cause): void;
}

/** Where one provider meets its users. */
export class AccessPoint {
  provider: Party | undefined;
  readonly users: Party[] = [];
  private lastArrival = 0;

  constructor(
    private readonly carrier: Carrier,
    readonly service: Service,
  ) {}

  connect(from: Role, listener: HopListener): Hop {
    const hop = SimulatedHop.pair(this.carrier, (accepted, opening) =>
      this.recipient(from, opening)?.accept(accepted, opening),
    );
    hop.listener = listener;
    return hop;
  }

  sendDatagram(from: Role, primitive: Primitive, cause: Cause): void {
    this.carrier.onSend?.(primitive, cause);
    const deliver = (): void => this.recipient(from, primitive)?.receiveDatagram(primitive, cause);
    this.lastArrival = this.carrier.carry(deliver, this.lastArrival);
  }

  private recipient(from: Role, primitive: Primitive): Party | undefined {
    if (from === 'user') return this.provider;
    const selector = selectorOf(this.service, primitive) ?? '';
    return this.users.find((user) => user.selectors?.includes(selector)) ?? this.users.find((user) => !user.selectors);
  }
}
