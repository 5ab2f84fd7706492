import { Module } from '@nestjs/common';
import { rpcnetSwitchLayer } from '@septet/rpcnet/switch';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(rpcnetSwitchLayer)] })
export default class RpcnetSwitchModule {}
