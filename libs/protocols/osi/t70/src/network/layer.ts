import { concat, DecodeError, EMPTY, step } from '@septet/core';
import type {
  Cause,
  Downward,
  Layer,
  Machine,
  MachineTypes,
  Outputs,
  StateRow,
  StateTable,
  Upward,
} from '@septet/core';
import { datalinkService, type DatalinkPrimitive, type DlData } from '@septet/primitives/datalink';
import { networkService, type NData, type NetworkPrimitive } from '@septet/primitives/network';
import * as z from 'zod';
import { LARGEST_BLOCK_SIZE } from '../wire/block.ts';
import { decodeNetworkBlock, encodeNetworkBlock, t70NetworkDissector } from './header.ts';

interface Connection {
  state: 'idle' | 'connecting' | 'offered' | 'open' | 'resetIndicated';
  /** The NSDU that is coming in. */
  parts: Uint8Array[];
  causes: Cause[];
  length: number;
}

export interface NetworkTypes extends MachineTypes {
  config: { readonly blockSize: number };
  state: Connection;
  fromAbove: Downward<NetworkPrimitive>;
  toAbove: Upward<NetworkPrimitive>;
  fromBelow: Upward<DatalinkPrimitive>;
  toBelow: Downward<DatalinkPrimitive>;
}

type Out = Outputs<NetworkTypes>;
type Event = NetworkTypes['fromAbove'] | NetworkTypes['fromBelow'];

const NO_OPTIONS = { receiptConfirmation: false, expedited: false } as const;
const nothingReceived = (): Omit<Connection, 'state'> => ({ parts: [], causes: [], length: 0 });

function clear(explanation: string, out: Out): void {
  out.warn(explanation);
  out.up({ name: 'N-DISCONNECT.indication', originator: 'provider', reason: 0, explanation });
  out.down({ name: 'DL-DISCONNECT.request' });
  out.finish();
}

function send(_connection: Connection, { userData }: NData, out: Out): void {
  const { blockSize } = out.config;
  if (userData.length === 0 || userData.length > blockSize) {
    return out.reject(
      `A network block carries 1 to ${blockSize} octets, not ${userData.length}. Lower the transport block size.`,
    );
  }
  out.down({ name: 'DL-DATA.request', userData: encodeNetworkBlock(userData) });
}

function receive(connection: Connection, data: DlData, out: Out): void {
  let block;
  try {
    block = decodeNetworkBlock(data.userData);
  } catch (error) {
    if (error instanceof DecodeError) return clear(`${error.message}.`, out);
    throw error;
  }
  connection.length += block.userData.length;
  if (connection.length > LARGEST_BLOCK_SIZE)
    return clear('Network blocks add up to more than a transport block.', out);
  connection.parts.push(block.userData);
  if (block.more) return void connection.causes.push(out.cause);
  out.up(
    { name: 'N-DATA.indication', userData: concat(connection.parts), confirmationRequest: false },
    { links: connection.causes },
  );
  Object.assign(connection, nothingReceived());
}

const always: StateRow<Connection, Event, Out> = {
  'N-DISCONNECT.request'(_connection, _request, out) {
    out.down({ name: 'DL-DISCONNECT.request' });
    out.finish();
  },
  'DL-DISCONNECT.indication'(_connection, { released, explanation }, out) {
    out.up({ name: 'N-DISCONNECT.indication', originator: released ? 'user' : 'provider', reason: 0, explanation });
    out.finish();
  },
};

const transferring: StateRow<Connection, Event, Out> = {
  ...always,
  'DL-DATA.indication': receive,
  'DL-RESET.indication'(connection, _reset, out) {
    Object.assign(connection, nothingReceived());
    out.down({ name: 'DL-RESET.response' });
    out.up({ name: 'N-RESET.indication', originator: 'provider', reason: 0 });
    return 'resetIndicated';
  },
  'N-RESET.response': () => 'open',
};

const table: StateTable<Connection, Event, Out> = {
  idle: {
    'N-CONNECT.request'(_connection, { calledAddress }, out) {
      out.down({ name: 'DL-CONNECT.request', calledAddress, callingAddress: '' });
      return 'connecting';
    },
    'DL-CONNECT.indication'(_connection, { calledAddress, callingAddress }, out) {
      out.up({ name: 'N-CONNECT.indication', calledAddress, callingAddress, userData: EMPTY, ...NO_OPTIONS });
      return 'offered';
    },
  },
  connecting: {
    ...always,
    'DL-CONNECT.confirm'(_connection, _confirm, out) {
      out.up({ name: 'N-CONNECT.confirm', ...NO_OPTIONS });
      return 'open';
    },
  },
  offered: {
    ...always,
    'N-CONNECT.response'(_connection, _response, out) {
      out.down({ name: 'DL-CONNECT.response' });
      return 'open';
    },
  },
  open: { ...transferring, 'N-DATA.request': send },
  resetIndicated: { ...transferring, 'N-DATA.request': (_connection, _request, out) => out.drop('link reset') },
};

const machine: Machine<NetworkTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: () => ({ state: 'idle', ...nothingReceived() }),
  fromAbove(connection, primitive, out) {
    if (!step(table, connection, primitive, out))
      out.reject(`T.70's network layer has no ${primitive.name} in the state ${connection.state}`);
  },
  fromBelow(connection, primitive, out) {
    if (!step(table, connection, primitive, out)) out.drop('out of turn');
  },
  describe: ({ state }) => state,
};

export const t70NetworkLayer: Layer<object, NetworkTypes> = {
  name: 't70-network',
  summary: 'The two-octet network layer of T.70, for circuit-switched networks',
  offers: networkService,
  needs: [{ services: [datalinkService] }],
  speaks: 't70-network',
  lacks: ({ blockSize }) => [
    ...['call user data', 'expedited data', 'receipt confirmation'].map((feature) => ({
      feature,
      reason: 'the network layer of T.70 has none.\nPut "x25" in its place.',
    })),
    {
      feature: 'long data units',
      beyond: blockSize,
      reason: `a block carries ${blockSize} octets.\nSend shorter ones, or raise the "blockSize" of x75.`,
    },
  ],
  options: z.strictObject({}),
  machine,
  dissector: t70NetworkDissector,

  configure(_options, site) {
    const [link] = site.self.below;
    if (link?.layer !== 'x75')
      return site.refuse('T.70\'s network layer places calls, so it stands on "x75". For a leased line use "x25".');
    return { blockSize: (link.options as NetworkTypes['config']).blockSize };
  },
};
