import { fileURLToPath } from 'node:url';
import { Controller, Get, Inject, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Refusal } from '../http/errors.ts';
import { sendFile } from '../http/files.ts';
import { ViewsService } from './views.service.ts';

/**
 * Serves the two files that each offered view names, and nothing that lies beside them. Unlike the page they need the
 * token: they tell which layers the network has, and a plug-in's code may be private.
 */
@Controller('assets/panels')
export class PanelsController {
  constructor(@Inject(ViewsService) private readonly views: ViewsService) {}

  @Get(':name.js')
  panel(@Param('name') name: string, @Res() response: Response): Promise<void> {
    return this.send(name, 'panel', response.type('js'));
  }

  @Get(':name.css')
  styles(@Param('name') name: string, @Res() response: Response): Promise<void> {
    return this.send(name, 'styles', response.type('css'));
  }

  private async send(name: string, part: 'panel' | 'styles', response: Response): Promise<void> {
    const file = this.views.find(name)?.[part];
    if (!file) throw new Refusal(404, `This network has no ${part} of a view "${name}".`);
    await sendFile(response, fileURLToPath(file)).catch(() => {
      throw new Refusal(404, `The ${part} of the view "${name}" can no longer be read.`);
    });
  }
}
