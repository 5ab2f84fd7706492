import { Module } from '@nestjs/common';
import { ngpLayer } from '@septet/graphics/ngp';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(ngpLayer)] })
export default class NgpModule {}
