import { Module } from '@nestjs/common';
import { rpcnetRoutingLayer } from '@septet/rpcnet/routing';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(rpcnetRoutingLayer)] })
export default class RpcnetRoutingModule {}
