import { AccessPoint, type Connection } from '@septet/bus';
import { traced } from '@septet/client';
import { Failure } from '@septet/command';
import type { Cause } from '@septet/core';
import { tabletService, type Stroke, type TabletPrimitive } from '@septet/primitives/graphics';
import type { ViewSession } from '@septet/registry';

/** The page's tablet. It calls the echoing host at the first stroke, and again at the first after a failure. */
export class Tablet {
  private connection: Connection<TabletPrimitive> | undefined;

  constructor(
    private readonly session: ViewSession,
    private readonly host: string,
    private readonly onLost: (message: string) => void,
  ) {}

  async send(stroke: Stroke): Promise<void> {
    if (!this.connection || this.connection.ended)
      this.connection = await traced(this.session, 'tablet', ({ cause }) => this.call(cause));
    if (!this.connection.send({ name: 'STROKE.request', ...stroke })) await this.connection.drained();
  }

  close(): void {
    this.connection?.close();
  }

  private async call(cause: Cause): Promise<Connection<TabletPrimitive>> {
    const { bus, services, parameters } = this.session;
    const [own, echoer] = [this.host, parameters.get('echoer')].map((name) =>
      services.find(({ host, layer }) => host === name && layer === 'tablet'),
    );
    if (!own || !echoer) throw new Failure('Both hosts need a tablet layer.');
    const connection = AccessPoint.above(bus, own.host, own.name, tabletService).connect(
      { name: 'TABLET-CONNECT.request', host: echoer.host },
      cause,
    );
    const lose = (primitive: TabletPrimitive | undefined): string => {
      connection.close();
      const explanation = primitive?.name === 'TABLET-ABORT.indication' ? primitive.explanation : undefined;
      return explanation ?? connection.failure ?? 'the tablet layer has stopped';
    };
    const answer = await connection.next();
    if (answer?.name !== 'TABLET-CONNECT.confirm')
      throw new Failure(`The stroke did not reach ${echoer.host}: ${lose(answer)}`);
    connection.handle({
      onPrimitive: (primitive) =>
        this.onLost(
          `The last strokes may not have reached ${echoer.host}: ${lose(primitive)}\nThe next one calls again.`,
        ),
    });
    return connection;
  }
}
