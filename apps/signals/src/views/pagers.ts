import { AccessPoint } from '@septet/bus';
import { pagingService } from '@septet/primitives/paging';
import { shippedPanel, type View, type ViewSession } from '@septet/registry';
import { callOf } from '@septet/signals/pocsag';
import { z } from 'zod';
import { serveLogs } from './logs.ts';

const pageRequest = z.object({ host: z.string(), address: z.number(), text: z.string(), numeric: z.boolean() });

async function page({ bus, services }: ViewSession, request: unknown): Promise<void> {
  const { host, ...call } = pageRequest.parse(request);
  const transmitter = services.find((each) => each.host === host && each.layer === 'pocsag-transmitter');
  if (!transmitter) throw new Error('Choose a host that has a transmitter.');
  callOf({ address: call.address });
  const operation = bus.telemetry.operation('page');
  const connection = AccessPoint.above(bus, host, transmitter.name, pagingService).connect(
    { name: 'PAGE.request', ...call },
    operation.cause,
  );
  const answer = await connection.next().finally(() => operation.end());
  if (answer?.name !== 'PAGE.confirm') throw new Error(connection.failure ?? 'The page was cancelled.');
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
