import { existsSync, statSync } from 'node:fs';
import { fetchOperations, fetchTrace, openNetwork, printLadder } from '@septet/client';
import { formatTable, UsageError } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { caveatsOf, formatDuration, titleOf, type Trace, type TraceSummary } from '@septet/traces';
import type { ReadOptions } from '../captures/read.ts';
import { checkOutputs, outputsOf } from '../output-files.ts';
import { OUTPUTS, writeOutputs, type OutputOptions } from './outputs.ts';

interface TraceOptions extends OutputOptions, ReadOptions {
  readonly json?: boolean;
  readonly all?: boolean;
  readonly list?: boolean;
}

const ID = /^([0-9a-f]{1,32}|latest)$/i;

function printSpans(trace: Trace): void {
  const lines = trace.spans
    .toSorted((one, other) => one.start - other.start)
    .map(({ traceId, spanId, parentSpanId, host, layer, primitive }) =>
      JSON.stringify({ traceId, spanId, parentSpanId, host, layer, primitive }),
    );
  console.log(`[\n${lines.join(',\n')}\n]`);
  for (const caveat of caveatsOf(trace)) console.error(caveat);
}

function printList(operations: readonly TraceSummary[]): void {
  if (operations.length === 0) return console.error('Nothing has been traced yet.');
  const rows = operations.map(({ traceId, start, end, spans, failure, ...names }) => [
    traceId.slice(0, 12),
    new Date(start).toLocaleTimeString('en-GB'),
    formatDuration(end - start),
    String(spans),
    printable(failure === undefined ? titleOf(names) : `${titleOf(names)} (failed): ${failure}`),
  ]);
  console.log(formatTable([['TRACE', 'STARTED', 'TOOK', 'SPANS', 'OPERATION'], ...rows]));
}

export async function trace(registry: Registry, name: string | undefined, options: TraceOptions): Promise<void> {
  const { json, all, list } = options;
  const outputs = outputsOf(OUTPUTS, options);
  if (list) {
    if (name !== undefined || outputs.length > 0) throw new UsageError('--list takes no trace, and writes no file.');
    const operations = await fetchOperations(await openNetwork(registry));
    return json ? console.log(JSON.stringify(operations, null, 2)) : printList(operations);
  }
  const isId = name === undefined || (ID.test(name) && !statSync(name, { throwIfNoEntry: false })?.isFile());
  if (!isId && name !== '-' && !existsSync(name)) {
    const cause = `"${name}" is not a trace id, which has up to 32 hexadecimal digits, and there is no such file.`;
    throw new UsageError(`${cause} See "septet trace --list".`);
  }
  if (isId && (options.connection ?? options.stack ?? options.port)) {
    throw new UsageError('--connection, --stack and --port are for a capture. Name its file.');
  }
  checkOutputs(outputs, { paths: isId || name === '-' ? [] : [name], called: 'the trace that is read' }, json);
  const found = isId
    ? await fetchTrace(await openNetwork(registry), name?.toLowerCase())
    : await (await import('./read.ts')).readTrace(registry, name, options);
  await writeOutputs(outputs, found, { all });
  if (json) printSpans(found);
  else if (outputs.length === 0) printLadder(found, all);
}
