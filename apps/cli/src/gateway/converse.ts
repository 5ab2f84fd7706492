import type { Conversation } from '@septet/client';
import { Failure, Input, output } from '@septet/command';
import { payloadOf, printable, type Primitive } from '@septet/core';
import type { PrimitiveStream } from '@septet/gateway-api';
import type { Values } from '@septet/primitives';

/** Input is cut into datagrams that fit any LAN's frame. */
const DATAGRAM_SIZE = 1024;

function explain(primitive: Primitive): string {
  const { explanation, reason } = primitive as unknown as Values;
  return String(explanation ?? `${primitive.name}${reason ? `, reason ${String(reason)}` : ''}`);
}

/**
 * Pipes both ways, and returns only if nothing is known to be lost. A caller gives its `opening`; `releases` says
 * whether the end of input ends the connection.
 */
export async function converse(
  stream: PrimitiveStream,
  conversation: Conversation,
  opening: Primitive | undefined,
  releases: boolean,
): Promise<void> {
  const { service } = conversation;
  const datagrams = service.mode === 'datagram';
  const input = new Input();
  const state = { established: false, released: false };
  let failToSend: (error: unknown) => void = () => undefined;
  const sendingFailed = new Promise<never>((_resolve, reject) => (failToSend = reject));

  const sendInput = async (address?: Primitive): Promise<void> => {
    await input.sendAll(datagrams ? DATAGRAM_SIZE : Infinity, (unit) => stream.send(conversation.data(unit, address)));
    if (!releases) return;
    state.released = true;
    if (!datagrams) await stream.send(conversation.release());
    stream.finish();
  };
  const establish = (address?: Primitive): void => {
    state.established = true;
    sendInput(address).catch(failToSend);
  };

  const follow = async (): Promise<void> => {
    let peerReleased = false;
    for await (const event of stream.receive()) {
      if (event === 'attached') {
        if (!opening) console.error('listening');
        continue;
      }
      const meaning = conversation.meaningOf(event);
      const ends = meaning === 'release' || meaning === 'disconnect' || meaning === 'loss';
      if (meaning === 'refusal' || (ends && !state.established))
        throw new Failure(`The peer did not agree: ${explain(event)}`);
      if (meaning === 'loss' && state.released) throw new Failure(`Delivery was not confirmed: ${explain(event)}`);
      if (meaning === 'loss') throw new Failure(`The connection was lost: ${explain(event)}`);
      if (meaning === 'reset') throw new Failure(`The connection was reset, which may lose data: ${explain(event)}`);
      if (meaning === 'disconnect' && state.released && input.sent > 0)
        throw new Failure('The peer ended the connection, and may not have had all of the input.');
      if (ends) input.checkSent();
      peerReleased ||= ends;
      const answer = conversation.answer(event);
      if (answer) await stream.send(answer);
      if (meaning === 'data') await output(payloadOf(service, event) ?? new Uint8Array());
      if (meaning === 'call') console.error(printable(`connection from ${conversation.callerOf(event)}`));
      if (!state.established && !datagrams && !event.name.includes('PROGRESS')) establish();
    }
    if (!state.released && !peerReleased) throw new Failure('The layer ended the connection, and gave no reason.');
  };

  if (opening && datagrams) establish(opening);
  else if (opening) await stream.send(opening);
  await Promise.race([follow(), sendingFailed]);
}
