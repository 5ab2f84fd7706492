import { Controller, Get, HttpCode, Inject, Post, Req, StreamableFile } from '@nestjs/common';
import { ServiceContext } from '@septet/runtime';
import type { Request } from 'express';
import * as z from 'zod';
import type { CaptureStatus } from '../api.ts';
import { Refusal } from '../http/errors.ts';
import { readJson } from '../http/request.ts';
import { CaptureService } from './capture.service.ts';

@Controller('api')
export class CaptureController {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(CaptureService) private readonly capture: CaptureService,
  ) {}

  @Post('capture')
  @HttpCode(200)
  async record(@Req() request: Request): Promise<CaptureStatus> {
    const { recording } = await readJson(request, z.object({ recording: z.boolean() }));
    await this.capture.record(recording);
    return this.capture.status;
  }

  @Get('capture.pcapng')
  download(): StreamableFile {
    const file = this.capture.file();
    if (!file) throw new Refusal(404, 'Nothing has been recorded. Start a capture first.');
    const disposition = `attachment; filename="${this.context.plan.network}.pcapng"`;
    return new StreamableFile(file, { type: 'application/x-pcapng', disposition });
  }
}
