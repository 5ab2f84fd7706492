import { Module } from '@nestjs/common';
import { rfaClientLayer } from '@septet/rpcnet/rfa';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(rfaClientLayer)] })
export default class RfaClientModule {}
