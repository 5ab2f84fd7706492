import { setTimeout as delay } from 'node:timers/promises';
import { command } from '@septet/bus';
import { shippedPanel, type View } from '@septet/registry';
import type { Snapshot } from '@septet/terminals/line-processor';

const REFRESH = 80;

/** The page sends lists of actions. It is sent each new snapshot, and the reason when its actions are refused. */
export const lineProcessorView: View = {
  name: 'line-processor',
  title: 'Line Processor',
  layers: ['line-processor'],
  ...shippedPanel('line-processor'),
  async serve({ bus, services, parameters, socket, signal }) {
    const service = services.find(({ host, name }) => `${host}/${name}` === parameters.get('device'));
    if (!service) throw new Error('Choose a host that is a Line Processor.');
    const { host, name } = service;
    const follow = async (): Promise<void> => {
      for (let last = ''; !signal.aborted; await delay(REFRESH)) {
        const snapshot = await command<Snapshot>(bus, host, name, { name: 'look' });
        if (JSON.stringify(snapshot) === last) continue;
        last = JSON.stringify(snapshot);
        if (!socket.send({ snapshot })) await socket.drained();
      }
    };
    const operate = async (): Promise<void> => {
      for await (const actions of socket)
        await command(bus, host, name, { name: 'operate', arguments: actions }).catch((error: Error) =>
          socket.send({ refusal: error.message }),
        );
    };
    await Promise.all([follow(), operate()]);
  },
};
