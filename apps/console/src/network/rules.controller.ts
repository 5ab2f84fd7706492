import { Controller, Get, HttpCode, Inject, Post, Req } from '@nestjs/common';
import { LiveRules } from '@septet/client';
import type { RuleStatus } from '@septet/core';
import { REGISTRY, type Registry } from '@septet/registry';
import { ServiceContext } from '@septet/runtime';
import { placeRule, protocolsOf, RuleError, serviceId, type NetworkServiceConfig } from '@septet/topology';
import type { Request } from 'express';
import * as z from 'zod';
import { Refusal } from '../http/errors.ts';
import { readJson } from '../http/request.ts';
import type { RuleChoices } from './rule-choices.ts';

@Controller('api/rules')
export class RulesController {
  private readonly rules: LiveRules;

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext<NetworkServiceConfig>,
    @Inject(REGISTRY) private readonly registry: Registry,
  ) {
    this.rules = new LiveRules(context.bus, context.config.network);
  }

  @Get()
  list(): Promise<RuleStatus[]> {
    return this.rules.list({ recent: true });
  }

  @Get('choices')
  async choices(): Promise<RuleChoices> {
    const plan = this.context.config.network;
    const protocols = Array.from(protocolsOf(plan, await this.registry.layers()), ([name, dissector]) => ({
      name,
      layer: plan.services.find(({ traits }) => traits.protocol === name)?.layer ?? '',
      types: dissector?.types ?? [],
      fields: [...new Set(dissector?.fields)],
    }));
    const layers = plan.services.filter(({ traits, over }) => traits.scope && over.length > 0);
    return { protocols, places: [...plan.media.map(({ name }) => name), ...layers.map(serviceId)] };
  }

  @Post()
  @HttpCode(200)
  async add(@Req() request: Request): Promise<RuleStatus> {
    const data = await readJson(request, z.unknown());
    try {
      return await this.rules.add(placeRule(data, this.context.config.network, await this.registry.layers()));
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      throw new Refusal(400, `Wrong rule: ${error.fault} ${error.remedy}`);
    }
  }

  @Post('clear')
  @HttpCode(200)
  async clear(@Req() request: Request): Promise<RuleStatus[]> {
    const { id } = await readJson(request, z.object({ id: z.int() }));
    return this.rules.clear(id);
  }
}
