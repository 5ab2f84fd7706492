import { AccessPoint } from '@septet/bus';
import { traced } from '@septet/client';
import { Failure } from '@septet/command';
import { pagingService } from '@septet/primitives/paging';
import { shippedPanel, type View, type ViewSession } from '@septet/registry';
import { callOf } from '@septet/signals/pocsag';
import * as z from 'zod';
import { serveLogs } from './logs.ts';

const pageRequest = z.object({ host: z.string(), address: z.number(), text: z.string(), numeric: z.boolean() });

async function page({ bus, services, signal }: ViewSession, request: unknown): Promise<void> {
  const { host, ...call } = pageRequest.parse(request);
  const transmitter = services.find((each) => each.host === host && each.layer === 'pocsag-transmitter');
  if (!transmitter) throw new Error('Choose a host that has a transmitter.');
  callOf({ address: call.address });
  await traced({ bus, signal }, 'page', async ({ cause }) => {
    const accessPoint = AccessPoint.above(bus, host, transmitter.name, pagingService);
    const connection = accessPoint.connect({ name: 'PAGE.request', ...call }, cause);
    const answer = await connection.next();
    if (answer?.name !== 'PAGE.confirm') throw new Failure(connection.failure ?? 'The page was cancelled.');
  });
}

export const pagersView: View = {
  name: 'pagers',
  title: 'Pagers',
  layers: ['pocsag-transmitter', 'pocsag-pager'],
  ...shippedPanel('pagers'),
  describe: ({ config }) => ({ addresses: (config as { addresses?: number[] }).addresses ?? [] }),
  serve: (session) =>
    serveLogs(session, { layer: 'pocsag-pager', command: 'pages' }, (request) => page(session, request)),
};
