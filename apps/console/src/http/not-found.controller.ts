import { All, Controller, Get, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Exempt } from './access.guard.ts';
import { Refusal } from './errors.ts';

function noSuchRoute({ method, path }: Request): never {
  throw new Refusal(404, `The console has no ${method} ${path}.`);
}

/** NestJS's own 404 passes no guard, and so would tell a caller without the token which routes exist. */
@Controller()
export class NotFoundController {
  @Get(['api/{*rest}', 'v1/{*rest}'])
  query(@Req() request: Request): never {
    return noSuchRoute(request);
  }

  @Get('{*rest}')
  @Exempt(['origin', 'token'])
  page(): never {
    throw new Refusal(404, 'There is no such page. The console starts at /.');
  }

  @All('{*rest}')
  order(@Req() request: Request): never {
    return noSuchRoute(request);
  }
}
