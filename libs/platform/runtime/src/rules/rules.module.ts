import { Controller, Inject, Module, type DynamicModule, type Provider, type Type } from '@nestjs/common';
import { MessagePattern, RpcException } from '@nestjs/microservices';
import { CommandError, type Layer, type RuleOrder, type RuleReport } from '@septet/core';
import { ServiceContext } from '../context.ts';
import type { Application } from '../nest/application.ts';
import { RuleKeeper, type LayerFinder } from './rule-keeper.ts';

const LAYER_FINDER = Symbol('LayerFinder');

/** The keeper has read the rules before the layer's machine is given any work. */
export function keeperProvider(layer: Layer): Provider {
  const useFactory = async (context: ServiceContext, find: LayerFinder | undefined): Promise<RuleKeeper> => {
    const keeper = new RuleKeeper(context, layer, find);
    await keeper.start();
    return keeper;
  };
  return { provide: RuleKeeper, useFactory, inject: [ServiceContext, { token: LAYER_FINDER, optional: true }] };
}

@Controller()
export class RulesController {
  constructor(@Inject(RuleKeeper) private readonly keeper: RuleKeeper) {}

  @MessagePattern('rules')
  async rules(order: RuleOrder): Promise<RuleReport> {
    try {
      return await this.keeper.obey(order);
    } catch (error) {
      const { message } = error as Error;
      throw new RpcException(
        error instanceof CommandError ? message : `The fault rules cannot be reached (${message}).`,
      );
    }
  }
}

@Module({})
class LayerFinderModule {}

/** Lets the rules of a service look into the PDUs of the layers above it. */
export function withLayerFinder(application: Application, find: LayerFinder): Application {
  const module: DynamicModule = {
    module: LayerFinderModule,
    global: true,
    imports: [application as Type | DynamicModule],
    providers: [{ provide: LAYER_FINDER, useValue: find }],
    exports: [LAYER_FINDER],
  };
  return module;
}
