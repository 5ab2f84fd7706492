import { Module } from '@nestjs/common';
import { tabletLayer } from '@septet/graphics/tablet';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(tabletLayer)] })
export default class TabletModule {}
