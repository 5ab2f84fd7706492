import { Controller, HttpCode, Inject, Post, Req, Res } from '@nestjs/common';
import type { Exposure } from '@septet/exposure';
import type { Request, Response } from 'express';
import * as z from 'zod';
import { Exempt } from './access.guard.ts';
import { Refusal } from './errors.ts';
import { EXPOSURE } from './exposure.ts';
import { sessionCookie } from './guard.ts';
import { readJson } from './request.ts';

/** Takes the token from the page, and gives it back as a cookie that scripts cannot read. */
@Controller('api/session')
export class SessionController {
  constructor(@Inject(EXPOSURE) private readonly exposure: Exposure) {}

  @Post()
  @HttpCode(200)
  @Exempt(['token'])
  async signIn(@Req() request: Request, @Res({ passthrough: true }) response: Response): Promise<object> {
    const { token } = await readJson(request, z.object({ token: z.string().trim() }));
    if (!this.exposure.admits(token)) throw new Refusal(401, 'That is not this network’s token.');
    const secure = request.headers.origin?.startsWith('https:') ?? false;
    response.set('set-cookie', sessionCookie(request, token, secure));
    return {};
  }
}
