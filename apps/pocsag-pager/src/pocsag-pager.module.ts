import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { pocsagPagerLayer } from '@septet/signals/pocsag';

@Module({ imports: [LayerModule.serve(pocsagPagerLayer)] })
export default class PocsagPagerModule {}
