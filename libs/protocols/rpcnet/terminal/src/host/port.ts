import type { Outputs } from '@septet/core';
import { issue, issueSend, type RnamUser, type Unit } from '@septet/rpcnet/codecs/piu';
import { encodeMessage, type HostRequest, type Message, type WriteAheadMode } from '../wire/message.ts';
import { decodeText, encodeText } from '../wire/text.ts';
import { execute, interrupt, nextOutput, print, type Program, type Surroundings } from './program.ts';

/** One emulated terminal of the Host Application (5.4.3). */
export interface Port {
  readonly unit: Unit;
  readonly host: string;
  readonly program: Program;
  /** Figure 44. Until the terminal has turned the channel, the host cannot send. */
  state: 'turning' | 'prepare' | 'read' | 'write' | 'disable';
  mode: WriteAheadMode;
  /** How many writes may follow one that is not acknowledged. */
  ahead: number;
  nextNumber: number;
  readonly unacknowledged: HostRequest[];
  lastAttention?: number;
}

type Out = Outputs<RnamUser>;

/** How long the terminal has to turn the channel, or to leave once it is disabled. */
export const GRACE = 10_000;

function send({ unit }: Port, message: Message, out: Out): void {
  const userData = encodeMessage(message);
  issueSend(unit, { userData, response: 'exception' }, out, out.cause ?? out.originate(userData.length, unit.channel));
}

function request(port: Port, build: (number: number) => HostRequest, out: Out): void {
  const numbered = build(port.nextNumber);
  port.nextNumber = (port.nextNumber + 1) & 0xff;
  port.unacknowledged.push(numbered);
  send(port, numbered, out);
}

/** The terminal unbinds, because an UNBIND from here could overtake the message. */
export function disable(port: Port, type: 'disable' | 'hostDown', out: Out): void {
  if (port.state !== 'turning') send(port, { type }, out);
  port.state = 'disable';
  out.startTimer(port.unit.channel, GRACE);
}

/** Gives the terminal what the program has for it, as far as the acknowledgements allow. */
export function drive(port: Port, out: Out): void {
  const { program, unacknowledged } = port;
  if (port.state === 'turning' || port.state === 'disable' || port.state === 'read') return;
  while (unacknowledged.length <= port.ahead) {
    const text = nextOutput(program);
    if (text === undefined) break;
    request(port, (number) => ({ type: 'write', number, data: encodeText(text) }), out);
  }
  port.state = unacknowledged.length > 0 ? 'write' : 'prepare';
  if (port.state === 'write') return;
  if (program.loggedOff) return disable(port, 'disable', out);
  request(port, (number) => ({ type: 'read', number }), out);
  port.state = 'read';
}

/** Writes unasked. A halt is sent, and numbered, only if there is a read to halt. */
export function announce(port: Port, text: string, out: Out): void {
  print(port.program, port.state === 'read' ? `\n${text}\n` : `${text}\n`);
  if (port.state === 'read') {
    request(port, (number) => ({ type: 'halt', number }), out);
    port.state = 'write';
  }
  drive(port, out);
}

/** The terminal works in order, so an answer also covers the requests before it. Returns the one that it names. */
function acknowledge({ unacknowledged }: Port, number: number): HostRequest | undefined {
  return unacknowledged.splice(0, unacknowledged.findIndex((each) => each.number === number) + 1).at(-1);
}

function presentAttention(port: Port, number: number, out: Out): void {
  port.lastAttention = number;
  send(port, { type: 'attentionAcknowledged', number }, out);
  if (port.state === 'read') announce(port, 'Attention.', out);
  else interrupt(port.program);
}

/** After a loss, all that is not acknowledged goes again. The terminal drops what it has had. */
export function recover(port: Port, out: Out): void {
  if (port.state === 'disable' || port.state === 'turning') return;
  if (port.mode === 'unsaved') return disable(port, 'disable', out);
  out.count('recoveries');
  if (port.lastAttention !== undefined) send(port, { type: 'attentionAcknowledged', number: port.lastAttention }, out);
  for (const saved of port.unacknowledged) send(port, saved, out);
}

export function takeMessage(port: Port, message: Message, host: Surroundings, out: Out): void {
  if (port.state === 'disable') return;
  switch (message.type) {
    case 'writeAhead':
      if (message.mode !== 'undefined')
        Object.assign(port, { mode: message.mode, ahead: message.mode === 'ahead' ? message.count : 0 });
      break;
    case 'acknowledged':
      acknowledge(port, message.number);
      break;
    case 'writeInterrupted':
      acknowledge(port, message.number);
      presentAttention(port, message.attention, out);
      break;
    case 'attention':
      presentAttention(port, message.number, out);
      break;
    case 'readReply': {
      if (acknowledge(port, message.number)?.type !== 'read') break;
      const line = decodeText(message.data);
      port.state = 'prepare';
      if (line.endsWith('\n')) execute(port.program, line, host);
      else interrupt(port.program);
      break;
    }
    case 'doTestlc':
      issue(port.unit, { name: 'TESTLC.request', scope: 'remote' }, out);
      break;
    default:
      return out.drop('unexpected message');
  }
  drive(port, out);
}
