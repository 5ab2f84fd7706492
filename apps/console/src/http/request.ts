// Bodies are read in the handlers. A body parser would run before the guards, and so read for callers without a token.
import type { IncomingMessage } from 'node:http';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import * as z from 'zod';
import { Refusal } from './errors.ts';

const LONGEST_JSON = 64 * 1024;

export function urlOf({ url }: IncomingMessage): URL {
  if (!url?.startsWith('/')) throw new Refusal(400, 'The path must start with a slash.');
  return new URL(`http://console${url}`);
}

/** Gives a handler the query as `URLSearchParams`, in which a value is never a list. */
export const SearchParams = createParamDecorator(
  (_data: undefined, context: ExecutionContext): URLSearchParams =>
    urlOf(context.switchToHttp().getRequest<IncomingMessage>()).searchParams,
);

export async function readBody(request: IncomingMessage, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > limit) throw new Refusal(413, `The request is longer than ${limit} octets.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readJson<T>(request: IncomingMessage, schema: z.ZodType<T>): Promise<T> {
  const body = await readBody(request, LONGEST_JSON);
  try {
    return schema.parse(JSON.parse(body.toString()));
  } catch (error) {
    throw new Refusal(400, error instanceof z.ZodError ? z.prettifyError(error) : 'The request is not JSON.');
  }
}
