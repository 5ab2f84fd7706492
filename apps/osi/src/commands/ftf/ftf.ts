import { userInfo } from 'node:os';
import { command as order } from '@septet/bus';
import { findService, operate, type ServiceQuery } from '@septet/client';
import { Failure, formatTable, UsageError } from '@septet/command';
import { printable } from '@septet/core';
import { CODE, meaningOf, osirideLayer } from '@septet/osi/osiride';
import { ftfService, type Context, type FtfCommand, type FtfResult } from '@septet/primitives/osiride';
import type { Registry } from '@septet/registry';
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
  const name = ['status', 'list'].includes(request.command) ? undefined : `ftf ${request.command}`;
  await operate(registry, { name, at: facilityAt(options.at) }, async ({ plan, provider: { host }, connect }) => {
    if (request.host) findService(plan, facilityAt(request.host));
    const opening = { ...request, name: 'FTF-COMMAND.request', password, authentication, wait, user: owner() } as const;
    let last: FtfResult | undefined;
    for await (const primitive of connect(ftfService, opening)) {
      if (!('returnCode' in primitive)) {
        throw new Failure(
          `The facility on ${host} does not answer.\nWhen it is back, "septet ftf list" shows how things stand.`,
        );
      }
      if (wait && primitive.returnCode === CODE.accepted && !options.json) console.error(headline(primitive));
      last = primitive;
    }
    if (!last) throw new Failure('The facility gave no answer.\nSee "septet logs osiride".');
    report(request.command, last, options);
  });
}

export async function secondary(registry: Registry, action: string, options: FtfOptions): Promise<void> {
  if (!['show', 'stop', 'start'].includes(action)) throw new UsageError(`"${action}" is not show, stop or start.`);
  const state = await operate(registry, { at: facilityAt(options.at) }, ({ bus, provider }) =>
    order<SecondaryState>(bus, provider.host, provider.name, { name: action }),
  );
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

function facilityAt(host: string | undefined): ServiceQuery {
  return { layer: osirideLayer.name, host, example: 'osiride' };
}

/** A container's user may have no name. */
function owner(): string {
  try {
    return userInfo().username;
  } catch {
    return String(process.getuid?.() ?? '');
  }
}
