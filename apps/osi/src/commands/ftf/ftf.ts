import { userInfo } from 'node:os';
import { AccessPoint, command as operate } from '@septet/bus';
import { findHost, withNetwork } from '@septet/client';
import { Failure, formatTable, UsageError } from '@septet/command';
import { printable } from '@septet/core';
import { CODE, meaningOf, osirideLayer } from '@septet/osi/osiride';
import { ftfService, type Context, type FtfCommand, type FtfResult } from '@septet/primitives/osiride';
import type { Registry } from '@septet/registry';
import type { NetworkPlan, PlannedService } from '@septet/topology';
import { rowsOf } from '../files/manage.ts';

export interface FtfOptions {
  readonly at?: string;
  readonly password?: string;
  readonly user?: string;
  readonly userPassword?: string;
  readonly wait?: boolean;
  readonly json?: boolean;
}

interface SecondaryState {
  readonly stopped: boolean;
  readonly transfers: readonly Record<string, string | number>[];
}

const WRONG_USAGE = [CODE.invalidEffect, CODE.syntaxError, CODE.missingParameter];

export async function ftf(registry: Registry, request: FtfCommand, options: FtfOptions): Promise<void> {
  const { password, wait } = options;
  const authentication =
    options.user === undefined ? undefined : { user: options.user, password: options.userPassword };
  const result = await withNetwork(registry, async ({ plan, bus }) => {
    const { host, name } = facilityAt(plan, options.at);
    if (request.host) facilityAt(plan, request.host);
    const operation = ['status', 'list'].includes(request.command)
      ? undefined
      : bus.telemetry.operation(`ftf ${request.command}`);
    const opening = { ...request, name: 'FTF-COMMAND.request', password, authentication, wait, user: owner() } as const;
    let last: FtfResult | undefined;
    for await (const primitive of AccessPoint.above(bus, host, name, ftfService).connect(opening, operation?.cause)) {
      if (!('returnCode' in primitive)) {
        throw new Failure(
          `The facility on ${host} does not answer.\nWhen it is back, "septet ftf list" shows how things stand.`,
        );
      }
      if (wait && primitive.returnCode === CODE.accepted && !options.json) console.error(headline(primitive));
      last = primitive;
    }
    operation?.end();
    return last;
  });
  if (!result) throw new Failure('The facility gave no answer.\nSee "septet logs osiride".');
  report(request.command, result, options);
}

export async function secondary(registry: Registry, action: string, options: FtfOptions): Promise<void> {
  if (!['show', 'stop', 'start'].includes(action)) throw new UsageError(`"${action}" is not show, stop or start.`);
  const state = (await withNetwork(registry, ({ plan, bus }) => {
    const { host, name } = facilityAt(plan, options.at);
    return operate(bus, host, name, { name: action });
  })) as SecondaryState;
  if (options.json) return console.log(JSON.stringify(state));
  console.log(`The Secondary is ${state.stopped ? 'stopped' : 'active'}.`);
  const rows = state.transfers.map((transfer) => Object.values(transfer));
  if (rows.length > 0) console.log(formatTable([['PRIMARY', 'TID', 'MODE', 'FILE', 'RECORDS'], ...rows]));
}

/** STATUS succeeds whenever it finds the context, unless it was asked to wait for the transfer's own success. */
function report(command: string, result: FtfResult, { json, wait }: FtfOptions): void {
  const { returnCode, explanation, contexts } = result;
  const [context] = contexts;
  const isReport = command === 'status' && context !== undefined && !wait;
  const isSuccess = isReport || (returnCode <= CODE.deleted && (returnCode !== CODE.stopped || command === 'stop'));
  if (json) console.log(JSON.stringify(command === 'list' ? contexts : { returnCode, explanation, context }));
  else if (command === 'list' && isSuccess) console.log(tableOf(contexts));
  else if (isSuccess) console.log(isReport ? `${headline(result)}\n${formatTable(rowsOf(context))}` : headline(result));
  if (isSuccess) return;
  if (WRONG_USAGE.includes(returnCode))
    throw new UsageError(`${headline(result)}\nSee "septet ftf ${command} --help".`);
  const next =
    context?.status === 'restartable'
      ? `Go on with "septet ftf restart ${context.transferIdentifier}".`
      : '"septet ftf list" shows all transfers.';
  throw new Failure(`${headline(result)}\n${next}`);
}

function headline({ returnCode, explanation, contexts: [context] }: FtfResult): string {
  return printable(`${context ? `TID ${context.transferIdentifier}: code` : 'Code'} ${returnCode}, ${explanation}.`);
}

function tableOf(contexts: readonly Context[]): string {
  const rows = contexts.map(({ transferIdentifier, service, localFile, host, remoteFile, records, diagnostic }) => [
    ...[transferIdentifier, service.toUpperCase(), localFile, `${host}:${remoteFile}`, records],
    `${diagnostic} ${meaningOf(diagnostic)}`,
  ]);
  return formatTable([['TID', 'SERVICE', 'LOCAL', 'REMOTE', 'RECORDS', 'CODE'], ...rows]);
}

function facilityAt(plan: NetworkPlan, host: string | undefined): PlannedService {
  const wanted = host === undefined ? undefined : findHost(plan, host).name;
  const facility = plan.services.find(
    (each) => each.layer === osirideLayer.name && each.host === (wanted ?? each.host),
  );
  if (facility) return facility;
  throw new Failure(
    `${wanted ? `The host ${wanted}` : 'This network'} has no osiride layer.\nTry "septet up osiride".`,
  );
}

/** A container's user may have no name. */
function owner(): string {
  try {
    return userInfo().username;
  } catch {
    return String(process.getuid?.() ?? '');
  }
}
