import { AccessPoint } from '@septet/bus';
import { traced } from '@septet/client';
import { Failure } from '@septet/command';
import { messagingService } from '@septet/primitives/aes18';
import { shippedPanel, type View, type ViewSession } from '@septet/registry';
import { encodeCharacters, referenceData, timeCode, type Content } from '@septet/signals/aes18';
import * as z from 'zod';
import { portsOf } from '../aes18-ports.ts';
import { serveLogs } from './logs.ts';

const LONGEST_TEXT = 4094;

const CONTENTS = {
  title: (text) => referenceData('title', text),
  timeCode: (text) => timeCode(text),
  commonText: (text) => ({ address: 0xd9, data: encodeCharacters(text) }),
  localText: (text) => ({ address: 0x19, data: encodeCharacters(text) }),
} satisfies Record<string, (text: string) => Content>;

const sendRequest = z.object({
  host: z.string(),
  kind: z.enum(Object.keys(CONTENTS) as [keyof typeof CONTENTS]),
  text: z.string().max(LONGEST_TEXT, `A message has at most ${LONGEST_TEXT} characters. Send it in parts.`),
  priority: z.int().min(0).max(3),
});

async function send({ bus, network, services, signal }: ViewSession, request: unknown): Promise<void> {
  const { host, kind, text, priority } = sendRequest.parse(request);
  const service = services.find((each) => each.host === host);
  if (!service) throw new Error('Choose a host that has a message level.');
  if (!portsOf(service, network).output) throw new Error(`${host} has no output, so it cannot send.`);
  const content = CONTENTS[kind](text);
  await traced({ bus, signal }, 'send', async ({ cause }) => {
    const attach = { name: 'APPLICATION-ATTACH.request', addresses: [], all: false } as const;
    const connection = AccessPoint.above(bus, host, service.name, messagingService).connect(attach, cause);
    connection.send({ name: 'MESSAGE.request', ...content, priority, repetition: 0, more: false });
    connection.send({ name: 'APPLICATION-RELEASE.request' });
    for await (const { name } of connection) if (name === 'APPLICATION-RELEASE.confirm') return;
    throw new Failure(connection.failure ?? 'The multiplexer has stopped.');
  });
}

export const userDataView: View = {
  name: 'user-data',
  title: 'User data',
  layers: ['aes18-message'],
  ...shippedPanel('user-data'),
  describe: portsOf,
  serve: (session) =>
    serveLogs(session, { layer: 'aes18-message', command: 'messages' }, (request) => send(session, request)),
};
