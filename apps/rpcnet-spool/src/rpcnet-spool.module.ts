import { Module } from '@nestjs/common';
import { rpcnetSpoolLayer } from '@septet/rpcnet/spool';
import { LayerModule } from '@septet/runtime';
import { SpoolDirectory } from './spool-directory.ts';

@Module({
  imports: [
    LayerModule.serve(rpcnetSpoolLayer, { driver: (context) => new SpoolDirectory(context.directory('files')) }),
  ],
})
export default class RpcnetSpoolModule {}
