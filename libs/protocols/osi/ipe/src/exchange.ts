import { concat, step, type Named, type StateRow, type StateTable } from '@septet/core';
import { clear, freshExchange, transmit, type Call, type Exchange, type Out } from './call.ts';
import { inWords, mirrored, same, towards } from './negotiation.ts';
import { succeed } from './transfer.ts';
import { decodeBlock, ECMA_102, encodeBlock, GROUP_ORDER, type Block } from './wire/block.ts';
import { createReceiver, group, receive, sequence, type Command, type Message } from './wire/octets.ts';

interface Context {
  readonly call: Call;
  readonly out: Out;
}

function startT1(out: Out): void {
  if (!out.timerRunning('T1')) out.startTimer('T1', out.config.t1);
}

function sendBlock({ call, out }: Context): void {
  const values = encodeBlock({ ...out.config, ...call.own, rateAdaptation: ECMA_102, required: call.maintenance });
  values.forEach((value, index) => {
    const octets = group(GROUP_ORDER[index] as Command, value);
    transmit(call, index < values.length - 1 ? octets : concat([octets, sequence('FILL')]), out);
  });
}

function originate(exchange: Exchange, { call, out }: Context): void {
  exchange.state = 'started';
  exchange.values = undefined;
  startT1(out);
  transmit(call, sequence('XSTART'), out);
}

/** 8.9. The FILL sets this XSTART apart from one that went before. */
function restart(exchange: Exchange, _message: Message, context: Context): void {
  context.out.count('restarts');
  transmit(context.call, sequence('FILL'), context.out);
  originate(exchange, context);
}

function answer(exchange: Exchange, _message: Message, context: Context): 'answering' {
  exchange.values = [];
  startT1(context.out);
  sendBlock(context);
  return 'answering';
}

function incompatibility(theirs: Block, { call, out: { config } }: Context): string | undefined {
  if (theirs.rateAdaptation !== ECMA_102) return 'The other adaptor uses another rate adaptation standard.';
  if (call.maintenance && !call.serving && !theirs.maintenance)
    return 'The other adaptor does not support maintenance.';
  if (theirs.required && !config.maintenance && !call.maintenance)
    return 'A maintenance call came, and this adaptor supports none.';
  const clock = (theirs.sendsClock && !config.acceptsClock) || (config.sendsClock && !theirs.acceptsClock);
  return clock ? 'One adaptor sends a network independent clock that the other cannot accept.' : undefined;
}

/** The answering adaptor accepts, makes a proposal of its own, or gives up (8.3.2). */
function judge(exchange: Exchange, theirs: Block, context: Context): void {
  const { call, out } = context;
  const wanted = mirrored(theirs);
  const confirming = theirs.required !== undefined && call.maintenance === undefined;
  call.own = towards(wanted, call.own, out.config);
  if (confirming) {
    call.maintenance = theirs.required;
    call.serving = true;
  } else if (same(call.own, wanted) && (call.maintenance === undefined || theirs.required !== undefined)) {
    transmit(call, sequence('READY'), out);
    return succeed(call, wanted, out);
  } else if (exchange.proposed.some((earlier) => same(earlier, call.own))) {
    return clear(
      call,
      `The adaptors cannot agree: this one offers ${inWords(call.own)}, and the other ${inWords(wanted)}.`,
      out,
    );
  }
  originate(exchange, context);
}

function receiveGroup(exchange: Exchange, message: Named<Message, 'group'>, context: Context): void {
  const { values } = exchange;
  if (!values) return;
  if (message.command !== GROUP_ORDER[values.length]) return restart(exchange, message, context);
  values.push(message.value);
  const theirs = decodeBlock(values);
  if (!theirs) return;
  exchange.values = undefined;
  exchange.theirs = theirs;
  for (const timer of ['T2', 'half T2']) context.out.stopTimer(timer);
  const obstacle = incompatibility(theirs, context);
  if (obstacle) clear(context.call, obstacle, context.out);
  else if (exchange.state === 'answering') judge(exchange, theirs, context);
}

/** READY always accepts the last proposal, even if the block that came with it was damaged. */
function ready({ proposed }: Exchange, _message: Message, { call, out }: Context): void {
  const accepted = proposed.at(-1);
  if (accepted) succeed(call, accepted, out);
}

const transferring: StateRow<Exchange, Message, Context> = {
  XSTART: answer,
  group: receiveGroup,
  corrupt: restart,
  FILL(exchange, message, context) {
    if (exchange.values?.length) restart(exchange, message, context);
  },
};

const table: StateTable<Exchange, Message, Context> = {
  awaitingStart: { XSTART: answer },
  started: {
    // In a collision the calling adaptor stays the originator.
    XSTART: (exchange, message, context) => (context.call.caller ? undefined : answer(exchange, message, context)),
    command(exchange, { command }, context) {
      if (command !== 'RA') return undefined;
      exchange.values = [];
      exchange.proposed = [...exchange.proposed.filter((each) => !same(each, context.call.own)), context.call.own];
      sendBlock(context);
      return 'originating';
    },
    READY: ready,
  },
  originating: { ...transferring, READY: ready },
  answering: transferring,
};

/** Enters state 7. */
export function beginExchange(call: Call, originator: boolean, out: Out): void {
  call.state = 'parameterExchange';
  call.exchange = freshExchange();
  call.receiver = createReceiver();
  out.stopTimer('frames');
  transmit(call, sequence('IDLE'), out);
  if (originator) originate(call.exchange, { call, out });
}

/** What follows the end of the exchange in the same unit is the rest of a sequence, not data. */
export function receiveSignals(call: Call, octets: Uint8Array, out: Out): void {
  for (const message of receive(call.receiver, octets)) {
    step(table, call.exchange, message, { call, out });
    if (call.state !== 'parameterExchange') return;
  }
}
