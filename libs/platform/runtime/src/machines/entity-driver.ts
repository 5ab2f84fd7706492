import { deserialize, serialize } from 'node:v8';
import type { Driver, Instance } from '@septet/core';
import type { ServiceContext } from '../context.ts';

/**
 * Keeps an entity's driver active in the replica that runs the entity. Behind a Kubernetes Service any replica may be
 * sent the input, so there a standby's driver is active too, and what it receives is passed on.
 */
export class EntityDriver {
  private readonly listensAlways: boolean;
  private readonly subject: string;
  private active = false;

  constructor(
    private readonly context: ServiceContext,
    private readonly driver: Driver,
    /** The entity, while it runs here. */
    private readonly entity: () => Instance | undefined,
  ) {
    const { bus, place, environment } = context;
    this.listensAlways = environment.SEPTET_STANDBY_LISTENS === 'true';
    this.subject = bus.subjects.replica(place, 'active', 'input');
    if (this.listensAlways) bus.listen(this.subject, ({ data }) => entity() && this.deliver(deserialize(data)));
  }

  /** To be called at the start, and whenever the entity comes or goes. */
  async follow(): Promise<void> {
    if (!this.listensAlways && !this.entity()) return this.stop();
    if (this.active) return;
    this.active = true;
    await Promise.resolve()
      .then(() => this.driver.activate?.((result) => this.receive(result)))
      .catch((error: unknown) => this.context.die(error));
  }

  async stop(): Promise<void> {
    if (!this.active) return;
    this.active = false;
    await this.driver.deactivate?.();
  }

  private receive(result: unknown): void {
    if (this.listensAlways && !this.entity()) this.context.bus.publish(this.subject, serialize(result));
    else this.deliver(result);
  }

  private deliver(result: unknown): void {
    const { bus } = this.context;
    if (bus.running) bus.turns.defer(() => this.entity()?.receiveResult(result, null));
    else bus.telemetry.drop('stalled');
  }
}
