import { readFile } from 'node:fs/promises';
import type { DynamicModule, INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter, type NestExpressApplication } from '@nestjs/platform-express';
import type { Exposure } from '@septet/exposure';
import express, { type RequestHandler } from 'express';
import { PAGE, PAGE_DIRECTORY, UNCACHED } from './files.ts';
import { checkHost } from './guard.ts';
import { headersFor } from './headers.ts';
import { urlOf } from './request.ts';

/** What holds for every request. It is middleware, because static files pass no guard. */
function entrance(exposure: Exposure, headers: Record<string, string>): RequestHandler {
  return (request, response, next) => {
    response.set(headers);
    checkHost(request, exposure);
    urlOf(request);
    next();
  };
}

/** Puts a module on Express, ready to listen. */
export async function createWebApplication(module: DynamicModule, exposure: Exposure): Promise<INestApplication> {
  const platform = express()
    .enable('case sensitive routing')
    .enable('strict routing')
    .disable('etag')
    .disable('x-powered-by');
  const application = await NestFactory.create<NestExpressApplication>(module, new ExpressAdapter(platform), {
    httpsOptions: exposure.tls,
    bodyParser: false,
    forceCloseConnections: true,
    abortOnError: false,
  });
  // An upload takes as long as the network needs to carry it.
  application.getHttpServer().requestTimeout = 0;
  application.use(entrance(exposure, headersFor(await readFile(PAGE, 'utf8'))));
  application.useStaticAssets(PAGE_DIRECTORY, { ...UNCACHED, prefix: '/assets', index: false, redirect: false });
  return application.init();
}
