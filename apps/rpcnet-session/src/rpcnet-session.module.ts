import { Module } from '@nestjs/common';
import { rpcnetSessionLayer } from '@septet/rpcnet/session';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(rpcnetSessionLayer)] })
export default class RpcnetSessionModule {}
