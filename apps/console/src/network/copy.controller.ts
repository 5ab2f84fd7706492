import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { Controller, Delete, Get, HttpCode, Inject, Param, Post, Put, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import * as z from 'zod';
import { LONGEST_UPLOAD, type CopyResult } from '../api.ts';
import { Refusal } from '../http/errors.ts';
import { readJson, SearchParams } from '../http/request.ts';
import type { CopyState } from './copy-state.ts';
import { CopyService, type Caller } from './copy.service.ts';

/** A place without a host would be a path on the console's own machine, which no page may name. */
const place = z.object({ host: z.string().min(1), name: z.string().min(1) });

function callerOf(query: URLSearchParams, response: Response): Caller {
  const departure = new AbortController();
  response.on('close', () => departure.abort());
  return { id: query.get('id') ?? randomUUID(), departure: departure.signal };
}

@Controller('api/copy')
export class CopyController {
  constructor(@Inject(CopyService) private readonly copies: CopyService) {}

  /** The body is the file, and `file` in the query is its own name. */
  @Put()
  upload(
    @SearchParams() query: URLSearchParams,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<CopyResult> {
    const { data: destination } = place.safeParse(Object.fromEntries(query));
    if (!destination) throw new Refusal(400, 'Name the destination’s "host" and "name".');
    if (!(Number(request.headers['content-length']) <= LONGEST_UPLOAD)) {
      throw new Refusal(413, `An upload needs a length of at most ${LONGEST_UPLOAD / 1e6} MB. Use "septet copy".`);
    }
    const basename = posix.basename(query.get('file') ?? '');
    const options = { destination, basename, from: query.get('from') ?? undefined };
    return this.copies.upload(request.iterator({ destroyOnReturn: false }), options, callerOf(query, response));
  }

  @Post()
  @HttpCode(200)
  async betweenHosts(
    @SearchParams() query: URLSearchParams,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<CopyResult> {
    const caller = callerOf(query, response);
    const places = await readJson(request, z.object({ source: place, destination: place }));
    return this.copies.betweenHosts(places, caller);
  }

  @Get(':id')
  state(@Param('id') id: string): CopyState {
    return this.copies.stateOf(id);
  }

  /** It may come too late. The answer to the copy's own request says what became of the file. */
  @Delete(':id')
  cancel(@Param('id') id: string): CopyState {
    return this.copies.cancel(id);
  }
}
