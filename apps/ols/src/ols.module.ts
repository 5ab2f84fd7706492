import { Module } from '@nestjs/common';
import { olsLayer } from '@septet/graphics/ols';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(olsLayer)] })
export default class OlsModule {}
