import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Exempt } from './access.guard.ts';
import { PAGE, sendFile } from './files.ts';

/** The page holds nothing about the network, so it needs no token, and any site may link to it. */
@Controller()
export class PageController {
  /** The addresses that the page itself tells apart. */
  @Get(['', 'traces', 'traces/:id', 'views/:name'])
  @Exempt(['origin', 'token'])
  page(@Res() response: Response): Promise<void> {
    return sendFile(response, PAGE);
  }
}
