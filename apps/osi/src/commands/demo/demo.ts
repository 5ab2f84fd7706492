import { createHash } from 'node:crypto';
import { constants, createReadStream } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fetchTrace, printLadder, visitNetwork, type Visit } from '@septet/client';
import { causeOf, Failure, ProgressDisplay } from '@septet/command';
import { copy, type CopyOptions, type CopyReport } from '@septet/copy';
import { printable } from '@septet/core';
import { installation, type Registry } from '@septet/registry';
import { withTemporaryNetwork } from '@septet/supervisor';
import { formatOctets } from '@septet/traces';
import protocols from '../../copy/index.ts';

interface DemoOptions {
  readonly all?: boolean;
  readonly packed?: boolean;
}

const SAMPLE = join(installation.root, 'docs', 'topology.md');

/** `npm start` runs in the package's directory, but a path on its command line is meant from where it was typed. */
async function locate(file: string): Promise<string> {
  const { npm_lifecycle_event: script, INIT_CWD: typedIn = '' } = process.env;
  const path = resolve(script === 'start' ? typedIn : '', file);
  const status = await access(path, constants.R_OK)
    .then(() => stat(path))
    .catch((error: unknown) => {
      throw new Failure(`Cannot read ${file}: ${causeOf(error)}.\nName another file, or none for a sample.`);
    });
  if (status.isFile()) return path;
  throw new Failure(`${file} is ${status.isDirectory() ? 'a directory' : 'not a regular file'}. Name one file.`);
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

async function send({ plan, bus, signal }: Visit, path: string): Promise<CopyReport> {
  const display = new ProgressDisplay();
  const options: CopyOptions = {
    source: { name: path },
    destination: { host: 'beta', name: basename(path) },
    signal,
    onProgress: (progress) => display.update(progress),
    onInterruption: (reason) => display.interrupted(reason),
  };
  return copy({ plan, bus, protocols }, options).finally(() => display.stop());
}

export async function demo(registry: Registry, file: string | undefined, { all, packed }: DemoOptions): Promise<void> {
  const path = await locate(file ?? SAMPLE);
  const name = basename(path);
  console.error('Starting osi-lan: two hosts of six layers each, and the LAN between them…');
  await withTemporaryNetwork(registry, 'osi-lan', { packed }, async (network, signal) => {
    // The copy has a patience of its own.
    const visiting = { network, signal, client: 'demo', patience: Infinity, tidies: true };
    const { octets, traceId } = await visitNetwork(registry, visiting, (visit) => send(visit, path));
    const [sent, arrived] = await Promise.all([path, join(network.filesOf('beta') ?? '', name)].map(digestOf));
    if (traceId) printLadder(await fetchTrace(network, traceId), all);
    else console.error('There is no ladder, because the OTEL_* variables turn tracing off.');
    if (sent !== arrived) throw new Failure(`The copy on beta differs from ${name}. Did it change meanwhile?`);
    const verdict = `The copy is identical (SHA-256 ${sent?.slice(0, 12)}).`;
    console.log(`\nCopied ${printable(name)} (${formatOctets(octets)}) from alpha to beta. ${verdict}`);
  });
  console.error('The network has stopped. "npx septet up" keeps one running, with a console to explore it in.');
}
