import { Module } from '@nestjs/common';
import { rpcnetSpoolLayer } from '@septet/rpcnet/spool';
import { LayerModule } from '@septet/runtime';
import { recoverStore } from '@septet/storage';
import { SpoolDirectory } from './spool-directory.ts';

@Module({
  imports: [
    LayerModule.serve(rpcnetSpoolLayer, {
      driver: async (context) => new SpoolDirectory(await recoverStore(context.directory('files')), context.plan.name),
    }),
  ],
})
export default class RpcnetSpoolModule {}
