import { AccessPoint, type Connection } from '@septet/bus';
import { displayService, tabletService, type TabletPrimitive } from '@septet/primitives/graphics';
import { shippedPanel, type View, type ViewSession } from '@septet/registry';
import { z } from 'zod';

const point = z.object({ x: z.number(), y: z.number() });
const input = z.union([
  z.object({ point }),
  z.object({
    /** The host that echoes it. */
    to: z.string(),
    stroke: z.object({
      points: z.array(point).min(1).max(20_000),
      format: z.enum(['asynchronous', 'synchronous', 'preprocessed', 'singleShot']),
      period: z.number(),
      smooth: z.boolean(),
      window: z.int().min(0).max(255),
      counts: z.boolean(),
    }),
  }),
]);

/** Calls the echoing host, which first erases this host's screen. */
async function openTablet(
  { bus, network, socket }: ViewSession,
  host: string,
  to: string,
): Promise<Connection<TabletPrimitive>> {
  const tabletOf = (name: string): string | undefined =>
    network.services.find((each) => each.host === name && each.layer === 'tablet')?.name;
  const name = tabletOf(host);
  if (!name || !tabletOf(to)) throw new Error('Both hosts need a tablet layer.');
  const operation = bus.telemetry.operation('tablet');
  const tablet = AccessPoint.above(bus, host, name, tabletService).connect(
    { name: 'TABLET-CONNECT.request', host: to },
    operation.cause,
  );
  const answer = await tablet.next().finally(() => operation.end());
  if (answer?.name === 'TABLET-ABORT.indication') throw new Error(answer.explanation ?? tablet.failure);
  tablet.handle({ onPrimitive: () => socket.close('The echoing host has ended the connection.') });
  return tablet;
}

export const displayView: View = {
  name: 'display',
  title: 'Display',
  layers: ['ngp', 'iiasa', 'tablet'],
  ...shippedPanel('display'),

  async serve(session) {
    const { bus, services, parameters, socket } = session;
    const service = services.find(
      ({ host, name, layer }) => `${host}/${name}` === parameters.get('display') && layer !== 'tablet',
    );
    if (!service) throw new Error('Choose a display.');
    const display = AccessPoint.above(bus, service.host, service.name, displayService).connect({
      name: 'WATCH.request',
      format: 'svg',
      size: 0,
      channel: 0,
    });
    display.handle({
      onPrimitive(primitive) {
        if (primitive.name !== 'PICTURE.indication') return;
        socket.send({ notes: primitive.notes, awaitingInput: primitive.awaitingInput });
        display.hold(!socket.send(primitive.image));
        void socket.drained().then(() => display.hold(false));
      },
      onEnd: (failure) => socket.close(failure),
    });
    let tablet: Connection<TabletPrimitive> | undefined;
    try {
      for await (const message of socket) {
        const request = input.parse(message);
        if ('point' in request) display.send({ name: 'POINT.request', ...request.point });
        else if (
          !(tablet ??= await openTablet(session, service.host, request.to)).send({
            name: 'STROKE.request',
            ...request.stroke,
          })
        )
          await tablet.drained();
      }
    } finally {
      display.close();
      tablet?.close();
    }
  },
};
