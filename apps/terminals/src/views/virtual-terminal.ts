import { AccessPoint } from '@septet/bus';
import { ATTRIBUTE } from '@septet/core';
import { vtService } from '@septet/primitives/vt';
import { shippedPanel, type View } from '@septet/registry';
import { applicationName } from '@septet/terminals/virtual-terminal';
import { Terminal } from '@septet/terminals/virtual-terminal-users';
import * as z from 'zod';

const size = z.object({ columns: z.coerce.number().int().positive(), rows: z.coerce.number().int().positive() });
const call = size.extend({ from: z.string(), host: z.string(), application: applicationName });
const input = z.union([z.object({ keys: z.string() }), z.object({ size })]);

const LARGEST_BACKLOG = 1024 * 1024;

/** The terminal runs here, and the page is its screen and keyboard. */
export const virtualTerminalView: View = {
  name: 'virtual-terminal',
  title: 'Terminal',
  layers: ['virtual-terminal'],
  ...shippedPanel('virtual-terminal'),
  async serve({ bus, services, parameters, socket, signal }) {
    const wanted = call.safeParse(Object.fromEntries(parameters)).data;
    const service = services.find(({ host }) => host === wanted?.from);
    if (!wanted || !service)
      throw new Error('Choose two hosts, and an application of 1 to 13 characters without a space.');
    const terminal = new Terminal({
      host: wanted.host,
      application: wanted.application,
      size: wanted,
      echo: true,
      show(output) {
        if (output === '' || socket.send({ output })) return;
        connection.hold(true);
        void socket.drained().then(() => connection.hold(false));
      },
      end({ failed, message }) {
        if (!failed) socket.send({ farewell: message });
        socket.close(failed ? message : undefined);
      },
    });
    const operation = bus.telemetry.operation('terminal', {
      [ATTRIBUTE.subject]: `${wanted.application} on ${wanted.host}`,
    });
    const connection = AccessPoint.above(bus, service.host, service.name, vtService).connect(
      terminal.opening,
      operation.cause,
    );
    connection.handle(terminal.attach(connection));
    signal.addEventListener('abort', () => {
      terminal.disconnect();
      operation.end(socket.failure);
    });
    for await (const message of socket) {
      const parsed = input.safeParse(message).data;
      if (!parsed) throw new Error('Send keys or a size.');
      if ('keys' in parsed) terminal.type(parsed.keys);
      else terminal.resize(parsed.size);
      if (terminal.backlog > LARGEST_BACKLOG)
        throw new Error('Over 1 MiB of typing waits for the host. Paste less at once.');
      await connection.drained();
    }
  },
};
