import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Controller, HttpCode, Inject, Post, Req, Res } from '@nestjs/common';
import { DecodeError } from '@septet/core';
import type { Request, Response } from 'express';
import { Refusal } from '../http/errors.ts';
import { readBody } from '../http/request.ts';
import { decodeJson, spansOf } from './otlp.ts';
import { TraceStore } from './store.ts';

const LONGEST_EXPORT = 32 * 1024 * 1024;

async function readExport(request: Request): Promise<Buffer> {
  const body = await readBody(request, LONGEST_EXPORT);
  if (request.headers['content-encoding'] !== 'gzip') return body;
  return promisify(gunzip)(body, { maxOutputLength: LONGEST_EXPORT }).catch(() => {
    throw new Refusal(400, `The request is not gzip, or unpacks to more than ${LONGEST_EXPORT} octets.`);
  });
}

/** Receives spans by OTLP over HTTP. */
@Controller('v1/traces')
export class OtlpController {
  constructor(@Inject(TraceStore) private readonly store: TraceStore) {}

  @Post()
  @HttpCode(200)
  async receive(@Req() request: Request, @Res() response: Response): Promise<void> {
    const type = request.headers['content-type']?.split(';')[0]?.trim().toLowerCase();
    const binary = type === 'application/x-protobuf';
    if (!binary && type !== 'application/json') {
      throw new Refusal(415, 'Send OTLP as application/json or application/x-protobuf.');
    }
    const body = await readExport(request);
    const decode = binary ? (await import('./otlp-protobuf.ts')).decodeProtobuf : decodeJson;
    try {
      const { spans, rejected } = spansOf(decode(body));
      this.store.add(spans);
      const partialSuccess = { rejectedSpans: rejected, errorMessage: 'An id is not valid.' };
      if (binary) response.type(type).end();
      else response.json(rejected > 0 ? { partialSuccess } : {});
    } catch (error) {
      throw error instanceof DecodeError ? new Refusal(400, `${error.message}.`) : error;
    }
  }
}
