import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { lineProcessorHostLayer } from '@septet/terminals/line-processor';

@Module({ imports: [LayerModule.serve(lineProcessorHostLayer)] })
export default class LineProcessorHostModule {}
