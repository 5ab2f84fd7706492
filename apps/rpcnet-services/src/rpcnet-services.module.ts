import { Module } from '@nestjs/common';
import { rpcnetServicesLayer } from '@septet/rpcnet/services';
import { LayerModule } from '@septet/runtime';
import { RestartNumber } from './restart-number.ts';

@Module({
  imports: [
    LayerModule.serve(rpcnetServicesLayer, { driver: (context) => new RestartNumber(context.directory('state')) }),
  ],
})
export default class RpcnetServicesModule {}
