import { AccessPoint } from '@septet/bus';
import { servicesOf, withNetwork } from '@septet/client';
import { Failure } from '@septet/command';
import { toHex } from '@septet/core';
import { displayService } from '@septet/primitives/graphics';
import type { Registry } from '@septet/registry';
import { PROTOCOLS, readPicture, type PictureOptions } from './pictures.ts';

export async function draw(
  registry: Registry,
  path: string,
  host: string | undefined,
  options: PictureOptions & { from?: string },
): Promise<void> {
  const picture = readPicture(path, options);
  const { layer } = PROTOCOLS[options.protocol];
  await withNetwork(registry, async ({ plan, bus }) => {
    const [sender] = servicesOf(plan, layer, 'graphics', options.from);
    const display = servicesOf(plan, layer, 'graphics', host).at(-1) ?? sender;
    const operation = bus.telemetry.operation('draw');
    const request = { name: 'DRAW.request', host: display.host, dialect: options.protocol, ...picture } as const;
    const connection = AccessPoint.above(bus, sender.host, sender.name, displayService).connect(
      request,
      operation.cause,
    );
    const answer = await connection.next();
    const failure =
      answer?.name === 'DISPLAY-ABORT.indication' ? (answer.explanation ?? connection.failure) : undefined;
    operation.end(failure);
    if (answer?.name !== 'DRAW.confirm')
      throw new Failure(`${display.host} did not take the whole picture: ${failure}`);
    if (answer.replies.length > 0) console.log(toHex(answer.replies, ' '));
    console.error(
      `Drawn on ${display.host}. See it in the console, or with: septet render ${display.host} -p ${options.protocol} --out picture.svg`,
    );
  });
}
