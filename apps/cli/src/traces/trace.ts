import { fetchOperations, fetchTrace, openNetwork, printLadder } from '@septet/client';
import { formatTable, UsageError } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { caveatsOf, formatDuration, type Trace, type TraceSummary } from '@septet/traces';

interface TraceOptions {
  readonly json?: boolean;
  readonly all?: boolean;
  readonly list?: boolean;
}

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
  const rows = operations.map(({ traceId, start, end, spans, name, failure }) => [
    traceId.slice(0, 12),
    new Date(start).toLocaleTimeString('en-GB'),
    formatDuration(end - start),
    String(spans),
    printable(failure === undefined ? name : `${name} (failed)`),
  ]);
  console.log(formatTable([['TRACE', 'STARTED', 'TOOK', 'SPANS', 'OPERATION'], ...rows]));
}

export async function trace(
  registry: Registry,
  id: string | undefined,
  { json, all, list }: TraceOptions,
): Promise<void> {
  if (id !== undefined && !/^([0-9a-f]{1,32}|latest)$/i.test(id)) {
    throw new UsageError(
      `"${id}" is not a trace id, which has up to 32 hexadecimal digits. See "septet trace --list".`,
    );
  }
  if (id !== undefined && list) throw new UsageError('Give either a trace id or --list.');
  const network = await openNetwork(registry);
  if (list) {
    const operations = await fetchOperations(network);
    return json ? console.log(JSON.stringify(operations, null, 2)) : printList(operations);
  }
  const found = await fetchTrace(network, id?.toLowerCase());
  return json ? printSpans(found) : printLadder(found, all);
}
