import { printable, type Machine } from '@septet/core';
import type { TaProposal } from '@septet/primitives/adaptor';
import { clear, freshExchange, STATES, transmit, type AdaptorTypes, type Call, type Out } from './call.ts';
import { initialPath, IPE_RATES, possibleFormat, possibleRates } from './negotiation.ts';
import { hunt, receiveUnit, synchronize } from './synchronization.ts';
import { beginTransfer, enter, repeatStatus, sendData, useDefaults } from './transfer.ts';
import { createReceiver, sequence } from './wire/octets.ts';

/** Takes up what the user proposes, or says why it cannot. */
function propose(call: Call, proposal: TaProposal | undefined, { config }: Out): string | undefined {
  const { rate = call.own.rate, format = call.own.format, loop = 'none', timed = false } = proposal ?? {};
  const rates = possibleRates(config);
  if (!rates.includes(rate))
    return `This adaptor has no rate "${printable(rate.slice(0, 32))}". Choose from ${[...new Set(rates)].join(', ')}.`;
  if (!possibleFormat(config, format))
    return `This adaptor has no format "${printable(format.slice(0, 32))}". Its own is ${config.format}.`;
  if (loop !== 'none' && !config.exchange)
    return 'A loop is asked for in the parameter exchange, and this adaptor has none.';
  call.own = { rate, format };
  call.maintenance = loop === 'none' ? undefined : { loop, timed };
  call.serving = false;
  return undefined;
}

function obstacleToReentry(call: Call, { loop }: TaProposal, { config }: Out): string | undefined {
  if (call.state !== 'dataTransfer') return 'The adaptor is not in the data transfer state.';
  if (!call.reentry) return 'The call began without a parameter exchange.';
  if (!IPE_RATES.has(config.channel) || !IPE_RATES.has(call.path.channel)) {
    return 'There is no re-entry on a 64 or 56 kbit/s connection, nor above 19200 bit/s.';
  }
  return loop === 'b' && !call.caller ? 'Only the calling adaptor may set a B loop.' : undefined;
}

function requestReentry(call: Call, proposal: TaProposal, out: Out): void {
  const explanation = obstacleToReentry(call, proposal, out) ?? propose(call, proposal, out);
  if (explanation) return out.up({ name: 'TA-EXCHANGE.confirm', settings: call.settings, explanation });
  call.owed = 'TA-EXCHANGE.confirm';
  call.origin = out.cause;
  out.startTimer('T1', out.config.t1);
  enter(call, 'awaitingReentry', out);
}

function connected(call: Call, out: Out): void {
  const { exchange, t1, t2 } = out.config;
  call.origin = out.cause;
  out.startTimer(exchange ? 'T2' : 'T1', exchange ? t2 : t1);
  if (exchange) out.startTimer('half T2', t2 / 2);
  synchronize(call, out);
}

function onT1(call: Call, out: Out): void {
  if (call.state === 'noExchange') return beginTransfer(call, out);
  if (call.state !== 'awaitingResync' && out.config.exchange) return useDefaults(call, 'defaults', out);
  clear(call, 'The adaptors did not reach frame synchronization. Give both the same "channel".', out);
}

export const adaptorMachine: Machine<AdaptorTypes> = {
  scope: 'connection',
  stateVersion: 1,

  create: ({ config: { channel, rate, format, defaults }, cause }) => ({
    state: 'null',
    caller: false,
    callingAddress: '',
    owed: 'TA-CONNECT.indication',
    hasUser: false,
    origin: cause,
    path: initialPath(channel),
    foreign: undefined,
    own: { rate, format },
    maintenance: undefined,
    serving: false,
    exchange: freshExchange(),
    receiver: createReceiver(),
    settings: { ...defaults, outcome: 'defaults', flowControl: false, loop: 'none' },
    reentry: false,
    settling: false,
    waiting: [],
  }),

  fromAbove(call, primitive, out) {
    switch (primitive.name) {
      case 'TA-CONNECT.request': {
        if (call.state !== 'null') return out.reject('The adaptor already has a call');
        const explanation = propose(call, primitive.proposal, out);
        Object.assign(call, {
          state: 'inactive',
          caller: true,
          hasUser: true,
          owed: 'TA-CONNECT.confirm',
        } satisfies Partial<Call>);
        if (explanation) return clear(call, explanation, out);
        return out.down({ name: 'PH-CONNECT.request', calledAddress: primitive.calledAddress, callingAddress: '' });
      }
      case 'TA-DATA.request':
        if (call.owed === 'TA-CONNECT.confirm') return out.reject('TA-DATA.request came before the confirm');
        return sendData(call, primitive.userData, out);
      case 'TA-EXCHANGE.request':
        return requestReentry(call, primitive, out);
      case 'TA-DISCONNECT.request':
        // A user that has died does not hang up, so that the exchange reports a fault to the other end.
        if (!out.neighbourLost) out.down({ name: 'PH-DISCONNECT.request' });
        return out.finish();
    }
  },

  fromBelow(call, primitive, out) {
    switch (primitive.name) {
      case 'PH-CONNECT.indication':
        call.callingAddress = primitive.callingAddress;
        out.down({ name: 'PH-CONNECT.response' });
        return connected(call, out);
      case 'PH-CONNECT.confirm':
        return connected(call, out);
      case 'PH-DATA.indication':
        return receiveUnit(call, primitive, out);
      case 'PH-DISCONNECT.indication': {
        const hungUp = !out.neighbourLost && primitive.signal === undefined;
        const orderly = hungUp && (call.state === 'dataTransfer' || call.state === 'loopback');
        const cleared =
          call.state === 'parameterExchange'
            ? 'The other adaptor cleared the call: the two could not agree.'
            : 'The call was cleared.';
        const explanation = primitive.explanation ?? cleared;
        if (call.hasUser)
          out.up({ name: 'TA-DISCONNECT.indication', originator: orderly ? 'user' : 'provider', explanation });
        return out.finish();
      }
    }
  },

  onTimer(call, timer, out) {
    if (timer === 'frames') return repeatStatus(call, out);
    if (timer === 'half T2') return hunt(call, out);
    if (timer === 'T2') return useDefaults(call, 'defaults', out);
    if (timer === 'T1') return onT1(call, out);
    call.state = 'inactive';
    transmit(call, sequence('INACTIVE'), out);
  },

  onDrained: (_call, _channel, out) => out.hold('lower', false),
  describe: ({ state }) => `${STATES.indexOf(state)} ${state}`,
};
