import { AccessPoint } from '@septet/bus';
import { traced } from '@septet/client';
import { about, Failure } from '@septet/command';
import { displayService, type Drawing } from '@septet/primitives/graphics';
import { shippedPanel, type View, type ViewSession } from '@septet/registry';
import type { PlannedService } from '@septet/topology';
import * as z from 'zod';
import { LARGEST_PICTURE, TOO_LARGE, type Outcome, type Status } from './messages.ts';
import { Tablet } from './tablet.ts';

const point = z.object({ x: z.number(), y: z.number() });
const input = z.union([
  z.object({ point }),
  z.object({
    stroke: z.object({
      points: z.array(point).min(1).max(20_000),
      format: z.enum(['asynchronous', 'synchronous', 'preprocessed', 'singleShot']),
      period: z.number(),
      smooth: z.boolean(),
      window: z.int().min(0).max(255),
      counts: z.boolean(),
    }),
  }),
  z.object({ clear: z.literal(true) }),
  /** The name of the file whose octets came before. */
  z.object({ file: z.string() }),
]);

/** Replaces the picture on a display, through the layer `from`. */
function draw(session: ViewSession, from: PlannedService, host: string, drawing: Drawing | undefined): Promise<void> {
  return traced(session, 'draw', async ({ cause }) => {
    const connection = AccessPoint.above(session.bus, from.host, from.name, displayService).connect(
      { name: 'DRAW.request', host, dialect: '', drawing, stream: new Uint8Array() },
      cause,
    );
    const answer = await connection.next().finally(() => connection.close());
    if (answer?.name === 'DRAW.confirm') return;
    const explanation = answer?.name === 'DISPLAY-ABORT.indication' ? answer.explanation : undefined;
    throw new Failure(`${host} did not take the whole picture: ${explanation ?? connection.failure}`);
  });
}

/** As with `septet draw`, a file crosses the network if there is another host to send it from. */
async function drawFile(session: ViewSession, display: PlannedService, name: string, octets: Buffer): Promise<Outcome> {
  const { pictureIn } = await import('../commands/pictures.ts');
  const from = session.services.find(({ host, layer }) => layer === display.layer && host !== display.host);
  try {
    const { drawing, warnings } = await pictureIn(octets, name);
    await draw(session, from ?? display, display.host, drawing);
    return { warnings };
  } catch (error) {
    throw about('read', name, error);
  }
}

/** The page is sent each new picture. What fails on its way to the display is reported, and the watch goes on. */
export const displayView: View = {
  name: 'display',
  title: 'Display',
  layers: ['ngp', 'iiasa', 'tablet'],
  ...shippedPanel('display'),

  async serve(session) {
    const { bus, services, parameters, socket, signal } = session;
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
        socket.send({ notes: primitive.notes, awaitingInput: primitive.awaitingInput } satisfies Status);
        display.hold(!socket.send(primitive.image));
        void socket.drained().then(() => display.hold(false));
      },
      onEnd: (failure) => socket.close(`The display is lost: ${failure ?? 'it has stopped'}.`),
    });
    const tell = (outcome: Outcome): unknown => socket.send(outcome);
    const fail = (error: Error): unknown => tell({ failure: error.message });
    const tablet = new Tablet(session, service.host, (failure) => tell({ failure }));
    let [pieces, length]: [Uint8Array[], number] = [[], 0];
    try {
      for await (const message of socket) {
        if (signal.aborted) return;
        if (message instanceof Uint8Array) {
          if ((length += message.length) > LARGEST_PICTURE) throw new Error(TOO_LARGE);
          pieces.push(message);
          continue;
        }
        const request = input.parse(message);
        if ('point' in request) display.send({ name: 'POINT.request', ...request.point });
        else if ('stroke' in request) await tablet.send(request.stroke).catch(fail);
        else if ('file' in request)
          await drawFile(session, service, request.file, Buffer.concat(pieces)).then(tell, fail);
        else await draw(session, service, service.host, { polylines: [], labels: [] }).then(() => tell({}), fail);
        [pieces, length] = [[], 0];
      }
    } finally {
      display.close();
      tablet.close();
    }
  },
};
