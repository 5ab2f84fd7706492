import { Module } from '@nestjs/common';
import { rfaServerLayer } from '@septet/rpcnet/rfa';
import { LayerModule } from '@septet/runtime';
import { FileSystem } from './file-system.ts';

@Module({
  imports: [LayerModule.serve(rfaServerLayer, { driver: (context) => new FileSystem(context.directory('files')) })],
})
export default class RfaServerModule {}
