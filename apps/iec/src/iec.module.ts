import { Module } from '@nestjs/common';
import { iecLayer } from '@septet/terminals/iec';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(iecLayer)] })
export default class IecModule {}
