import { Module } from '@nestjs/common';
import { adaptorLayer } from '@septet/osi/ipe';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(adaptorLayer)] })
export default class AdaptorModule {}
