import { Module } from '@nestjs/common';
import { Filestore } from '@septet/filestore';
import { fileLayer } from '@septet/osi/file';
import { LayerModule } from '@septet/runtime';
import { recoverStore } from '@septet/storage';

@Module({
  imports: [
    LayerModule.serve(fileLayer, {
      driver: async (context) => new Filestore(await recoverStore(context.directory('files')), context.config),
    }),
  ],
})
export default class FileModule {}
