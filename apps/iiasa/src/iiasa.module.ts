import { Module } from '@nestjs/common';
import { iiasaLayer } from '@septet/graphics/iiasa';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(iiasaLayer)] })
export default class IiasaModule {}
