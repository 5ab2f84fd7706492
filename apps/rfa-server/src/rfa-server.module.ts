import { Module } from '@nestjs/common';
import { rfaServerLayer } from '@septet/rpcnet/rfa';
import { LayerModule } from '@septet/runtime';
import { recoverStore } from '@septet/storage';
import { FileSystem } from './file-system.ts';

@Module({
  imports: [
    LayerModule.serve(rfaServerLayer, {
      driver: async (context) => new FileSystem(await recoverStore(context.directory('files'))),
    }),
  ],
})
export default class RfaServerModule {}
