// The one program that every service runs. Its plan names the application, which the build puts in dist/apps/.
import { existsSync } from 'node:fs';
import type { Type } from '@nestjs/common';
import 'reflect-metadata';

// The bundler does not keep the order of imports across chunks, and NestJS's decorators need the metadata API first.
const { ConfigurationError, serve } = await import('@septet/runtime');

await serve(async (layer) => {
  const application = new URL(`apps/${layer}.js`, import.meta.url);
  if (!existsSync(application)) throw new ConfigurationError(`There is no layer "${layer}". See "septet layers".`);
  return ((await import(application.href)) as { default: Type }).default;
});
