import { Module } from '@nestjs/common';
import { osirideLayer } from '@septet/osi/osiride';
import { LayerModule } from '@septet/runtime';
import { recoverStore } from '@septet/storage';
import { FacilityDriver } from './driver.ts';

@Module({
  imports: [
    LayerModule.serve(osirideLayer, {
      driver: async (context) => new FacilityDriver(await recoverStore(context.directory('files')), context.config),
    }),
  ],
})
export default class OsirideModule {}
