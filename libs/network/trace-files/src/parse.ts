import { decodeText } from '@septet/codecs/text';
import { DecodeError } from '@septet/core';
import { SAVED_TRACE, type Trace } from '@septet/traces';
import * as z from 'zod';

/** In octets. It is as much as one string holds, with room to spare. */
export const LARGEST_SAVED_TRACE = 500_000_000;

const count = z.number().nonnegative();
const traceId = z.string().regex(/^[0-9a-f]{32}$/);

const span = z.object({
  traceId,
  spanId: z.string(),
  parentSpanId: z.string().nullable(),
  host: z.string(),
  layer: z.string(),
  primitive: z.string(),
  start: z.number(),
  duration: z.number(),
  attributes: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  links: z.array(z.object({ traceId: z.string(), spanId: z.string() })).optional(),
  error: z.string().optional(),
});

const summary = z.object({
  traceId,
  name: z.string(),
  subject: z.string().optional(),
  captured: z.boolean().optional(),
  operation: z.boolean(),
  ended: z.boolean(),
  start: z.number(),
  end: z.number(),
  failure: z.string().optional(),
  hosts: z.array(z.string()),
  spans: count,
  errors: count,
  lost: count,
  retransmissions: count,
  untraced: z.object({ units: count, octets: count }),
  discarded: count,
});

const heading = z.object({ format: z.literal(SAVED_TRACE.format), version: z.number() });
const saved = z.object({ summary, spans: z.array(span) });

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (/^\s*<(!doctype html|svg|\?xml)/i.test(text))
      throw new DecodeError('it is a page or a picture. Open it in a browser.');
    if (text.includes(`"${SAVED_TRACE.format}"`)) throw new DecodeError('it is cut short or damaged. Get it again.');
    return undefined;
  }
}

/** Reads what `savedTrace` wrote. Throws `DecodeError`, whose message does not name the file. */
export function parseTrace(octets: Uint8Array): Trace {
  const content = jsonOf(decodeText(octets));
  const { data: { version } = {} } = heading.safeParse(content);
  if (version === undefined) {
    const what = Array.isArray(content) ? 'a bare list, as from --json' : 'neither a saved trace nor a capture';
    throw new DecodeError(`it is ${what}. "septet trace --out FILE" saves a trace.`);
  }
  if (version !== SAVED_TRACE.version) {
    throw new DecodeError(`it has version ${version}, and this Septet reads ${SAVED_TRACE.version}. Upgrade Septet.`);
  }
  const { data, error } = saved.safeParse(content);
  if (data) return data;
  throw new DecodeError(`it is damaged at ${z.core.toDotPath(error.issues[0]?.path ?? [])}. Get it again.`);
}
