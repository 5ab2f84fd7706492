import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { lineProcessorLayer } from '@septet/terminals/line-processor';

@Module({ imports: [LayerModule.serve(lineProcessorLayer)] })
export default class LineProcessorModule {}
