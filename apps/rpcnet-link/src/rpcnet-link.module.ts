import { Module } from '@nestjs/common';
import { rpcnetLinkLayer } from '@septet/rpcnet/link';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(rpcnetLinkLayer)] })
export default class RpcnetLinkModule {}
