import { Module } from '@nestjs/common';
import { rpcnetServicesLayer } from '@septet/rpcnet/services';
import { LayerModule } from '@septet/runtime';
import { ManagerDirectory } from './manager-directory.ts';

@Module({
  imports: [
    LayerModule.serve(rpcnetServicesLayer, {
      driver: (context) => new ManagerDirectory(context.directory('state'), (problem) => context.log.warn(problem)),
    }),
  ],
})
export default class RpcnetServicesModule {}
