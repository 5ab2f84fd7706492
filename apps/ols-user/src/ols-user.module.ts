import { Module } from '@nestjs/common';
import { olsUserLayer } from '@septet/graphics/ols';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(olsUserLayer)] })
export default class OlsUserModule {}
