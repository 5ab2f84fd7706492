import { Controller, Inject, Module, type DynamicModule, type OnApplicationBootstrap } from '@nestjs/common';
import { MessagePattern, RpcException } from '@nestjs/microservices';
import { servicesOf } from '@septet/core';
import { CommandError, type Command, type Driver, type Layer, type Machine, type MachineTypes } from '@septet/core';
import { ServiceContext } from '../context.ts';
import { MachineHost } from '../machines/machine-host.ts';
import { RuleKeeper } from '../rules/rule-keeper.ts';
import { keeperProvider, RulesController } from '../rules/rules.module.ts';
import { witnessOf } from '../operating/witness.ts';

export interface LayerModuleOptions<T extends MachineTypes> {
  readonly driver?: (context: ServiceContext<T['config']>) => Driver<T> | Promise<Driver<T>> | undefined;
}

@Controller()
class CommandController {
  constructor(
    @Inject(MachineHost) private readonly host: MachineHost,
    @Inject(ServiceContext) private readonly context: ServiceContext,
  ) {}

  @MessagePattern('command')
  command(command: Command): { value: unknown } | undefined {
    try {
      const answer = this.host.command(command);
      this.context.watch.review();
      return answer;
    } catch (error) {
      throw error instanceof CommandError ? new RpcException(error.message) : error;
    }
  }
}

/** Gives a layer's machine to the runtime. */
@Module({})
export class LayerModule implements OnApplicationBootstrap {
  static serve<Options, T extends MachineTypes>(
    layer: Layer<Options, T>,
    { driver }: LayerModuleOptions<T> = {},
  ): DynamicModule {
    const { machine, dissector } = layer;
    if (!machine) throw new TypeError(`The layer ${layer.name} has no machine`);
    const useFactory = async (context: ServiceContext<T['config']>, { rules }: RuleKeeper): Promise<MachineHost> => {
      context.bus.telemetry.dissector = layer.dissectorFor?.(context.config) ?? dissector;
      const host = new MachineHost(context, machine as Machine, servicesOf(layer), await driver?.(context), rules);
      context.watch.witness = witnessOf(host, machine as Machine, context, layer.medium !== undefined);
      return host;
    };
    return {
      module: LayerModule,
      controllers: [CommandController, RulesController],
      providers: [
        keeperProvider(layer as Layer),
        { provide: MachineHost, useFactory, inject: [ServiceContext, RuleKeeper] },
      ],
    };
  }

  constructor(@Inject(MachineHost) private readonly host: MachineHost) {}

  onApplicationBootstrap(): void {
    this.host.start();
  }
}
