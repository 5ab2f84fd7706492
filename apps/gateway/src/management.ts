import { status } from '@grpc/grpc-js';
import { Inject, Injectable } from '@nestjs/common';
import { command, control } from '@septet/bus';
import type * as api from '@septet/primitives/gateway';
import { ServiceContext } from '@septet/runtime';
import { Directory } from './directory.ts';
import { CallError } from './errors.ts';

/** The gateway's unary calls. */
@Injectable()
export class Management {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Directory) private readonly directory: Directory,
  ) {}

  async status(): Promise<api.StatusResponse> {
    const { name: network, services } = this.directory.network;
    const statuses = services.map(async ({ host, name, ports }) => ({
      host,
      layer: name,
      service: ports.find(({ side }) => side === 'upper')?.service ?? '',
      replicas: (await control(this.context.bus, host, name, 'status')).map((each) => ({ ...each, id: each.replica })),
    }));
    return { network, services: await Promise.all(statuses) };
  }

  async setFaults({ medium, faults = {} }: api.SetFaultsRequest): Promise<api.SetFaultsResponse> {
    const { host, name } = this.directory.medium(medium);
    return { faults: await command<api.Faults>(this.context.bus, host, name, { name: 'faults', arguments: faults }) };
  }

  async command(request: api.CommandRequest): Promise<api.CommandResponse> {
    const { host, name } = this.directory.service(request.host, request.layer);
    const order = { name: request.command, arguments: parse(request.arguments) };
    return { result: JSON.stringify(await command(this.context.bus, host, name, order)) };
  }
}

const LONGEST_ARGUMENTS = 32 * 1024;

/** `JSON.parse` takes any depth, but what passes the arguments on does not. */
const DEEPEST_ARGUMENTS = 64;

const isDeeper = (value: unknown, depth: number): boolean =>
  depth < 0 || (typeof value === 'object' && Object.values(value ?? {}).some((part) => isDeeper(part, depth - 1)));

function parse(json: string): unknown {
  try {
    if (json.length > LONGEST_ARGUMENTS) throw new Error(`they exceed ${LONGEST_ARGUMENTS} characters`);
    const value: unknown = json === '' ? undefined : JSON.parse(json);
    if (isDeeper(value, DEEPEST_ARGUMENTS)) throw new Error(`they are nested more than ${DEEPEST_ARGUMENTS} deep`);
    return value;
  } catch (error) {
    throw new CallError(status.INVALID_ARGUMENT, `The arguments are not usable JSON: ${(error as Error).message}.`);
  }
}
