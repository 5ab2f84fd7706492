import { Module } from '@nestjs/common';
import { Filestore } from '@septet/filestore';
import { fileLayer } from '@septet/osi/file';
import { LayerModule } from '@septet/runtime';

@Module({
  imports: [
    LayerModule.serve(fileLayer, { driver: (context) => new Filestore(context.directory('files'), context.config) }),
  ],
})
export default class FileModule {}
