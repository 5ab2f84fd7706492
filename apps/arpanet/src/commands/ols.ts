import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import {
  createPrinter,
  createScope,
  display,
  keysForLine,
  LOG_OFF,
  loginKeys,
  print,
  SUPPRESS,
  type InterfaceStatus,
  type Scope,
} from '@septet/arpanet/ols';
import { command, type Connection } from '@septet/bus';
import { findService, withNetwork, type ServiceQuery } from '@septet/client';
import { Failure, formatTable, LineEditor, printLine, UsageError } from '@septet/command';
import { DecodeError, EncodeError, printable } from '@septet/core';
import { toPng, toSvg } from '@septet/graphics/codecs/display';
import { olsService, type OlsPrimitive } from '@septet/primitives/ols';
import type { Registry } from '@septet/registry';
import { runSession } from './session.ts';

interface Options {
  readonly from?: string;
  readonly to?: string;
  readonly out?: string;
  readonly suppress?: readonly (keyof typeof SUPPRESS)[];
  readonly login: boolean;
}

const IMAGE_SIZE = 1024;
const RENDERERS = new Map<string, typeof toSvg | typeof toPng>([
  ['.svg', toSvg],
  ['.png', toPng],
]);

const systemAt = (host: string | undefined): ServiceQuery => ({ layer: 'ols', host, example: 'ucsb-ols' });

/** Returns what writes the scope to the file. */
function photographer(file: string | undefined): (scope: Scope) => void {
  if (file === undefined) return () => undefined;
  const render = RENDERERS.get(extname(file).toLowerCase());
  if (!render) throw new UsageError('Give --out a name that ends in .svg or .png.');
  return ({ picture }) => {
    try {
      writeFileSync(file, render(picture, IMAGE_SIZE));
    } catch (error) {
      throw new Failure(
        `Cannot write ${printable(file)} (${(error as NodeJS.ErrnoException).code}). Choose another place.`,
      );
    }
  };
}

async function press(connection: Connection<OlsPrimitive>, keys: readonly number[]): Promise<void> {
  if (!connection.send({ name: 'OLS-KEYS.request', keys: Uint8Array.from(keys) })) await connection.drained();
}

/** A keyboard, a printer on standard output, and a scope in a file. */
export function type(
  registry: Registry,
  lines: readonly string[],
  { from, to, out, suppress = [], login }: Options,
): Promise<void> {
  const photograph = photographer(out);
  const unwanted = out === undefined ? ([...suppress, 'curvilinear', 'special'] as const) : suppress;
  const suppression = unwanted.reduce((bits, name) => bits | SUPPRESS[name], 0);
  let teletype: LineEditor | undefined;
  let typing = false;
  let mistakes = 0;

  function finish(connection: Connection<OlsPrimitive>): void {
    if (!typing) return;
    typing = false;
    if (login) void press(connection, LOG_OFF);
    connection.send({ name: 'OLS-FINISH.request' });
  }

  async function keyboard(connection: Connection<OlsPrimitive>, site: string): Promise<void> {
    typing = true;
    if (lines.length === 0) teletype = new LineEditor();
    if (login) await press(connection, loginKeys(site));
    for await (const line of teletype ?? lines) {
      try {
        if (typing) await press(connection, keysForLine(line));
      } catch (error) {
        if (!(error instanceof EncodeError)) throw error;
        mistakes++;
        console.error(`${printable(error.message)} The line was not sent.`);
      }
    }
    finish(connection);
  }

  async function devices(connection: Connection<OlsPrimitive>): Promise<void> {
    const [scope, printer] = [createScope(), createPrinter()];
    const show = (line: string): Promise<void> => teletype?.print(line) ?? printLine(line);
    for (let batch = await connection.take(); batch.length > 0; batch = await connection.take()) {
      for (const primitive of batch) {
        if (primitive.name === 'OLS-CLOSE.indication') {
          if (printer.line !== '') await show(printer.line);
          photograph(scope);
          if (primitive.orderly) return;
          throw failureOf(primitive);
        }
        if (primitive.name !== 'OLS-RECORD.indication') continue;
        try {
          display(scope, primitive);
        } catch (error) {
          if (!(error instanceof DecodeError)) throw error;
          console.error(`A malformed record was passed over: ${error.message}`);
        }
        for (const line of print(printer, primitive)) {
          if (line.startsWith('? ')) mistakes++;
          await show(line);
        }
      }
      if (teletype?.interactive) photograph(scope);
    }
    throw failureOf(undefined);
  }

  return runSession<OlsPrimitive>(registry, {
    at: { layer: 'ols-user', host: from, example: 'ucsb-ols' },
    service: olsService,
    opening: (plan) => ({ name: 'OLS-CONNECT.request', host: findService(plan, systemAt(to)).host, suppression }),
    tidy(connection) {
      finish(connection);
      teletype?.close();
    },
    async work(connection, site) {
      const answer = await connection.next();
      if (answer?.name !== 'OLS-CONNECT.confirm') throw failureOf(answer);
      await Promise.all([keyboard(connection, site), devices(connection)]);
      if (mistakes > 0 && !teletype?.interactive)
        throw new Failure('Not every line was understood; the reasons are above.');
    },
  });
}

function failureOf(primitive: OlsPrimitive | undefined): Failure {
  const cause = (primitive?.name === 'OLS-CLOSE.indication' && primitive.explanation) || 'the user side has gone';
  return new Failure(`No connection with the On-Line System: ${printable(cause)}.\nSee "septet ols status".`);
}

export function manage(
  registry: Registry,
  name: string,
  host: string | undefined,
  { json }: { json?: boolean },
): Promise<void> {
  return withNetwork(registry, async ({ plan, bus }) => {
    const service = findService(plan, systemAt(host));
    const status = await command<InterfaceStatus>(bus, service.host, service.name, { name });
    if (json) return console.log(JSON.stringify(status));
    const listener = status.resident ? 'Interface' : 'Logger';
    console.log(
      `The On-Line System at ${service.host} is ${status.active ? 'active' : 'stopped'}, and the ${listener} listens.`,
    );
    const rows = status.users.map((user) => [user.socket.toString(16), user.host, user.loggedIn ? 'yes' : 'no']);
    if (rows.length > 0) console.log(formatTable([['SOCKET', 'SITE', 'LOGGED IN'], ...rows]));
  });
}
