// Holds an association with a device for one command.
import { operate, runOperation, type Operation } from '@septet/client';
import { Failure, unlessAborted, UsageError } from '@septet/command';
import { EncodeError, printable } from '@septet/core';
import { MmsAbort, MmsClient } from '@septet/iso/mms';
import { mmsService } from '@septet/primitives/mms';
import type { Registry } from '@septet/registry';
import type { NetworkPlan } from '@septet/topology';
import { callerOf, canUseNetwork, CLIENT_ALONE, endpointOf } from './caller.ts';
import { remedyForAbort, trying } from './failures.ts';
import { passwordOf, type PasswordOptions } from './password.ts';

export interface CallOptions extends PasswordOptions {
  readonly json?: boolean;
  readonly timeout?: number;
  readonly from?: string;
  readonly tsel?: Uint8Array;
  readonly ssel?: Uint8Array;
  readonly psel?: Uint8Array;
  readonly apTitle?: string;
  readonly aeQualifier?: number;
  readonly callingApTitle?: string;
  readonly callingAeQualifier?: number;
}

export interface Call {
  /** As the user gave it. */
  readonly address: string;
  readonly client: MmsClient;
  readonly signal: AbortSignal;
}

interface Job {
  /** Such as `read`. */
  readonly verb: string;
  readonly address: string;
  readonly options: CallOptions;
  /** The work ends by itself once it is interrupted. */
  readonly tidies?: boolean;
}

/** Milliseconds for which a command that has done its work waits for the device to agree to the end. */
const CONCLUDING_TIME = 1500;

/** Calls the device, does the work, and ends the association. */
export async function withDevice<T>(registry: Registry, job: Job, work: (call: Call) => Promise<T>): Promise<T> {
  const { verb, address, options, tidies } = job;
  const endpoint = endpointOf(address);
  const password = await passwordOf(options);

  const associate = async ({ connect, signal }: Operation): Promise<T> => {
    const connection = connect(mmsService, {
      name: 'M-INITIATE.request',
      calledHost: endpoint ?? address.toLowerCase(),
      calledTsap: options.tsel,
      calledSessionSelector: options.ssel,
      calledPresentationSelector: options.psel,
      calledApTitle: options.apTitle,
      calledAeQualifier: options.aeQualifier,
      callingApTitle: options.callingApTitle,
      callingAeQualifier: options.callingAeQualifier,
      password,
      timeout: options.timeout && Math.round(options.timeout * 1000),
    });
    let client: MmsClient | undefined;
    try {
      client = await unlessAborted(MmsClient.open(connection), signal);
      return await trying(`${verb} at ${address}`, work({ address, client, signal }));
    } catch (error) {
      if (error instanceof EncodeError) throw new UsageError(printable(error.message));
      if (!(error instanceof MmsAbort)) throw error;
      const what = client ? `The association with ${address} ended` : `Cannot call ${address}`;
      const cause = printable(`${what}: ${error.message.replace(/\.?$/, '.')}`);
      throw new Failure(`${cause}\n${remedyForAbort(error, client !== undefined, password !== undefined)}`);
    } finally {
      // However it ends, the work is done or has failed already.
      if (client) await unlessAborted(client.conclude(), AbortSignal.timeout(CONCLUDING_TIME)).catch(() => undefined);
    }
  };

  const route = { address, endpoint, from: options.from };
  const request = { name: `mms ${verb} ${address}`, at: (plan: NetworkPlan) => callerOf(plan, route), tidies };
  if (canUseNetwork(route)) return operate(registry, request, associate);
  const { withTemporaryNetwork } = await import('@septet/supervisor');
  return withTemporaryNetwork(registry, CLIENT_ALONE, { packed: true, tools: false }, (network, signal) =>
    runOperation(registry, { ...request, network, signal }, associate),
  );
}
