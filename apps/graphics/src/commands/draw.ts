import { findServices, operate } from '@septet/client';
import { Failure } from '@septet/command';
import { toHex } from '@septet/core';
import { displayService } from '@septet/primitives/graphics';
import type { Registry } from '@septet/registry';
import { displayAt, readPicture, type PictureOptions } from './pictures.ts';

export async function draw(
  registry: Registry,
  path: string,
  host: string | undefined,
  options: PictureOptions & { from?: string },
): Promise<void> {
  const picture = await readPicture(path, options);
  await operate(
    registry,
    { name: 'draw', at: displayAt(options.from, options) },
    async ({ plan, provider, connect }) => {
      const display = findServices(plan, displayAt(host, options)).at(-1) ?? provider;
      const request = { name: 'DRAW.request', host: display.host, dialect: options.protocol, ...picture } as const;
      const connection = connect(displayService, request);
      const answer = await connection.next();
      const failure =
        answer?.name === 'DISPLAY-ABORT.indication' ? (answer.explanation ?? connection.failure) : undefined;
      if (answer?.name !== 'DRAW.confirm')
        throw new Failure(`${display.host} did not take the whole picture: ${failure}`);
      if (answer.replies.length > 0) console.log(toHex(answer.replies, ' '));
      console.error(
        `Drawn on ${display.host}. See it in the console, or with: septet render ${display.host} -p ${options.protocol} --out picture.svg`,
      );
    },
  );
}
