import { Module } from '@nestjs/common';
import { lineLayer } from '@septet/osi/physical';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(lineLayer)] })
export default class LineModule {}
