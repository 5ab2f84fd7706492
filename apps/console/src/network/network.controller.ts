import { Controller, Get, HttpCode, Inject, Param, Post, Req, Res } from '@nestjs/common';
import { command, control } from '@septet/bus';
import type { NetworkDescription } from '@septet/panel/description';
import { ServiceContext } from '@septet/runtime';
import { NETWORK_HOST, type NetworkServiceConfig } from '@septet/topology';
import type { Request, Response } from 'express';
import * as z from 'zod';
import { Refusal } from '../http/errors.ts';
import { readJson } from '../http/request.ts';
import { ViewsService } from '../views/views.service.ts';
import { describeNetwork } from './description.ts';

/** Longer than the supervisor itself waits for replicas. */
const SCALE_LIMIT = 130_000;

/** Describes the network, and passes on an operator's orders. */
@Controller('api')
export class NetworkController {
  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(ViewsService) private readonly views: ViewsService,
  ) {}

  @Get('network')
  describe(): NetworkDescription {
    return describeNetwork(this.context.config.network, this.views.offered, this.views.faults);
  }

  @Post('faults/:medium')
  @HttpCode(200)
  async setFaults(@Param('medium') name: string, @Req() request: Request, @Res() response: Response): Promise<void> {
    const { bus, config } = this.context;
    const medium = config.network.media.find((each) => each.name === name);
    if (!medium) throw new Refusal(404, `The network has no medium or line "${name}".`);
    const order = { name: 'faults', arguments: await readJson(request, z.unknown()) };
    // A layer may answer with any value, and NestJS would send a string as HTML.
    response.json((await command(bus, medium.name, medium.layer, order)) ?? {});
  }

  @Post('scale')
  @HttpCode(200)
  async scale(@Req() request: Request): Promise<unknown> {
    const data = await readJson(request, z.object({ host: z.string(), name: z.string(), replicas: z.int() }));
    const [done] = await control(this.context.bus, NETWORK_HOST, 'supervisor', 'scale', { data, timeout: SCALE_LIMIT });
    if (!done) throw new Refusal(503, 'No supervisor answers. In Kubernetes, use "kubectl scale".');
    return done;
  }
}
