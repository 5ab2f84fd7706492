// Finds or starts a network from which a device can be called, and holds an association with it for one command.
import { isIP } from 'node:net';
import { findHost, findServices, NetworkDirectory, operate, runOperation, targetFrom } from '@septet/client';
import type { Operation, TopologySource } from '@septet/client';
import { Failure, unlessAborted, UsageError } from '@septet/command';
import { EncodeError, printable } from '@septet/core';
import { MmsAbort, MmsClient, MmsRefusal } from '@septet/iso/mms';
import { formatEndpoint, parseEndpoint } from '@septet/osi/tcp';
import { mmsService } from '@septet/primitives/mms';
import type { Registry } from '@septet/registry';
import { serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';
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

export const UPPER_LAYERS = ['acse', 'iso-presentation', 'iso-session', 'transport'];

const CLIENT_ALONE: TopologySource = {
  file: 'mms-client.yaml',
  content: JSON.stringify({ hosts: { client: { stack: ['mms', ...UPPER_LAYERS, 'tcp'] } } }),
};

/** Milliseconds for which a command that has done its work waits for the device to agree to the end. */
const CONCLUDING_TIME = 1500;

const MEANINGS: Readonly<Record<string, string>> = {
  'object-non-existent': 'it does not exist',
  'object-undefined': 'it does not exist',
  'file-non-existent': 'it does not exist',
  'object-access-denied': 'the device does not allow that',
  'file-access-denied': 'the device does not allow that',
  'object-access-unsupported': 'the device does not allow that',
  'type-inconsistent': 'the value has the wrong type',
  'object-value-invalid': 'the device does not take that value',
  'temporarily-unavailable': 'it is in use',
  'unrecognized-service': 'the device does not offer that service',
  'pdu-size': 'it is too large for one message, so name its parts',
};

export function explain({ code, message }: Pick<MmsRefusal, 'code' | 'message'>): string {
  return printable(Object.hasOwn(MEANINGS, code) ? `${MEANINGS[code]} (${message})` : message);
}

/** Words a refusal as a failure to do something, such as "read X". */
export async function trying<T>(
  action: string,
  work: Promise<T>,
  remedy?: (code: string) => string | undefined,
): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof MmsRefusal)) throw error;
    throw new Failure(
      [`Cannot ${printable(action)}: ${explain(error)}.`, remedy?.(error.code) ?? []].flat().join('\n'),
    );
  }
}

/** The address as the transport takes it, if it is not a host's name. */
function endpointOf(address: string): string | undefined {
  if (!/[.:]/.test(address) && address.toLowerCase() !== 'localhost') return undefined;
  const endpoint = parseEndpoint(isIP(address) === 6 ? `[${address}]` : address);
  if (endpoint && endpoint.port > 0) return formatEndpoint(endpoint);
  throw new UsageError(`"${printable(address)}" is no address.\nGive HOST:PORT, such as 192.0.2.7:102 or [::1]:102.`);
}

function standsOnTcp(plan: NetworkPlan, service: PlannedService): boolean {
  const below = plan.services.filter((each) => service.over.includes(serviceId(each)));
  return service.layer === 'tcp' || below.some((each) => standsOnTcp(plan, each));
}

function callerOf(plan: NetworkPlan, { address, options: { from } }: Job, endpoint?: string): PlannedService {
  const layers = findServices(plan, { layer: 'mms', host: from, example: 'substation' });
  if (endpoint !== undefined) {
    const caller = layers.find((each) => standsOnTcp(plan, each));
    if (caller) return caller;
    throw new Failure(
      `No mms layer there stands on tcp, so none can call ${endpoint}.\nGive it a stack that ends in tcp.`,
    );
  }
  const { name } = findHost(plan, address);
  const others = layers.filter(({ host }) => host !== name);
  const reaching = others.filter(
    (each) => standsOnTcp(plan, each) === layers.some((one) => one.host === name && standsOnTcp(plan, one)),
  );
  return reaching.find(({ config }) => !('device' in (config as object))) ?? reaching[0] ?? others[0] ?? layers[0];
}

/** A running network is used where it can be, so that the call shows in its traces. */
function canUseNetwork({ address, options }: Job, endpoint: string | undefined): boolean {
  if (targetFrom(process.env) || options.from !== undefined) return true;
  const state = NetworkDirectory.from().running();
  if (endpoint === undefined) {
    if (state || process.env.NATS_URL) return true;
    const remedy = `For a device on TCP, give its port: ${address}:102. For a test network, run "septet up substation --detach".`;
    throw new Failure(printable(`No network is running, so there is no host "${address}".`) + `\n${printable(remedy)}`);
  }
  const plan = state?.phase === 'running' ? state.access.plan : undefined;
  return plan?.services.some((each) => each.layer === 'mms' && standsOnTcp(plan, each)) ?? false;
}

function remedyFor({ message }: MmsAbort, isOpen: boolean, hasPassword: boolean): string {
  if (/did not answer (the call|a request) within/.test(message))
    return 'Check the device and the link, or allow it longer with --timeout.';
  if (isOpen) return 'Check the device and the link, and try again.';
  const password = hasPassword
    ? 'Check the password'
    : 'Give the password in SEPTET_MMS_PASSWORD or with --password-file';
  if (/authenticat|password/i.test(message)) return `${password}.`;
  if (/ECONNREFUSED|ENOTFOUND|EAI_|UNREACH|nothing listens|no route/i.test(message))
    return 'Check the address and the port, and that the device is on.';
  return `A device also does that if it has too many clients, or wants a password or other selectors. ${password}, or see --tsel and --ap-title.`;
}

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
      throw new Failure(`${cause}\n${remedyFor(error, client !== undefined, password !== undefined)}`);
    } finally {
      // However it ends, the work is done or has failed already.
      if (client) await unlessAborted(client.conclude(), AbortSignal.timeout(CONCLUDING_TIME)).catch(() => undefined);
    }
  };

  const request = { name: `mms ${verb} ${address}`, at: (plan: NetworkPlan) => callerOf(plan, job, endpoint), tidies };
  if (canUseNetwork(job, endpoint)) return operate(registry, request, associate);
  const { withTemporaryNetwork } = await import('@septet/supervisor');
  return withTemporaryNetwork(registry, CLIENT_ALONE, { packed: true, tools: false }, (network, signal) =>
    runOperation(registry, { ...request, network, signal }, associate),
  );
}
