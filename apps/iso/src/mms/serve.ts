import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { control } from '@septet/bus';
import { readExample, visitNetwork, type Network } from '@septet/client';
import { about, Failure, UsageError } from '@septet/command';
import { printable } from '@septet/core';
import { MODEL_LIMITS, ModelError, pack, readModel } from '@septet/iso/mms';
import { formatEndpoint, parseEndpoint, type Endpoint } from '@septet/osi/tcp';
import type { Registry } from '@septet/registry';
import { checkAvailable, formatEntry, serveNetwork, type LogEntry } from '@septet/supervisor';
import { parse } from 'yaml';
import { UPPER_LAYERS } from './caller.ts';
import { passwordOf, type PasswordOptions } from './password.ts';

interface ServeOptions extends PasswordOptions {
  readonly listen: string;
  readonly ied?: string;
  readonly strict?: boolean;
  readonly separate?: boolean;
}

const HOST = 'ied';

/** The layer reads the file again. This is so that a fault is reported at its own line, and not at a topology's. */
async function checkModel(path: string, ied: string | undefined): Promise<void> {
  try {
    const status = await stat(path);
    if (!status.isFile()) throw new ModelError('this is not a plain file.');
    if (status.size > MODEL_LIMITS.scl) throw new ModelError(`a model may have ${MODEL_LIMITS.scl} octets.`);
    const warn = (message: string, line: number): void =>
      console.error(printable(`${path}:${line}: warning: ${message}`));
    pack(readModel(await readFile(path), { ied, warn }));
  } catch (error) {
    if (!(error instanceof ModelError)) throw about('read', path, error);
    const message = `${path}${typeof error.place === 'number' ? `:${error.place}` : ''}: ${error.message}`;
    throw new Failure(message.replace('the option "ied"', '--ied').split('\n').map(printable).join('\n'));
  }
}

async function deviceOf(registry: Registry, model: string | undefined, { ied, strict }: ServeOptions): Promise<object> {
  if (model !== undefined)
    return checkModel(model, ied).then(() => ({ layer: 'mms', model: resolve(model), ied, strict }));
  const { content } = await readExample(registry, 'substation');
  return { ...parse(Buffer.from(content).toString()).hosts[HOST].stack[0], strict };
}

async function announce(registry: Registry, network: Network, listen: Endpoint): Promise<void> {
  const [bound] = await visitNetwork(registry, { network }, ({ bus }) =>
    control<Endpoint>(bus, HOST, 'tcp', 'endpoint'),
  );
  console.log(`listening on ${formatEndpoint({ ...listen, port: bound?.port ?? listen.port })}`);
}

/** Each layer that an abort passes through logs it, and once is enough here. */
const isWorthShowing = ({ level, msg }: LogEntry): boolean => level !== 'info' && !/\([SP]-[PU]-ABORT\./.test(msg);

export async function serve(registry: Registry, model: string | undefined, options: ServeOptions): Promise<void> {
  const listen = parseEndpoint(options.listen);
  if (!listen) throw new UsageError(`--listen takes ADDRESS:PORT, such as 127.0.0.1:102, not "${options.listen}".`);
  const stack = [
    await deviceOf(registry, model, options),
    { layer: 'acse', password: await passwordOf(options) },
    ...UPPER_LAYERS.slice(1),
    { layer: 'tcp', listen: formatEndpoint(listen) },
  ];
  const topology = { file: 'mms-device.yaml', content: JSON.stringify({ hosts: { [HOST]: { stack } } }) };
  await checkAvailable(listen);

  const onLog = (entry: LogEntry): void => void (isWorthShowing(entry) && console.error(formatEntry(entry)));
  const order = { topology, options: { packed: !options.separate, onLog } };
  await serveNetwork(registry, order, (network) => announce(registry, network, listen));
}
