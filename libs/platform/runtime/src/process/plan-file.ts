import { readFile } from 'node:fs/promises';
import { brotliDecompressSync } from 'node:zlib';
import { PLAN_VERSION, type PlacedRule, type ServicePlan } from '@septet/core';
import * as z from 'zod';
import { ConfigurationError } from '../context.ts';

const name = z.string().regex(/^[\w-]+$/, 'use letters, digits and hyphens');

const schema = z.object({
  version: z.literal(PLAN_VERSION),
  network: name,
  host: name,
  name,
  layer: name,
  plugin: z.string().optional(),
  ports: z.array(
    z.strictObject({
      name,
      side: z.enum(['upper', 'lower']),
      service: z.string(),
      accessPoint: z.string().regex(/^[\w-]+\.[\w-]+$/, 'write it as host.layer'),
      vacant: z.boolean().optional(),
      selectors: z.array(z.string()).optional(),
    }),
  ),
  config: z.unknown(),
  plugins: z.array(z.string()).optional(),
  faults: z.array(z.custom<PlacedRule>()).optional(),
});

async function parse(text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    return (await import('./yaml.ts')).parse(text);
  }
}

/** Reads a service's plan, in JSON or YAML. If its name ends in `.br`, it is compressed with Brotli. */
export async function readPlan(path: string): Promise<ServicePlan> {
  try {
    const content = await readFile(path);
    return schema.parse(await parse((path.endsWith('.br') ? brotliDecompressSync(content) : content).toString()));
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : (error as Error).message;
    throw new ConfigurationError(`Cannot use the plan ${path}: ${cause}`);
  }
}
