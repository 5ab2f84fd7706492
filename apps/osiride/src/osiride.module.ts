import { Module } from '@nestjs/common';
import { osirideLayer } from '@septet/osi/osiride';
import { LayerModule } from '@septet/runtime';
import { FacilityDriver } from './driver.ts';

@Module({
  imports: [
    LayerModule.serve(osirideLayer, {
      driver: (context) => new FacilityDriver(context.directory('files'), context.config),
    }),
  ],
})
export default class OsirideModule {}
