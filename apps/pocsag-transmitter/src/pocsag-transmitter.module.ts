import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { pocsagTransmitterLayer } from '@septet/signals/pocsag';

@Module({ imports: [LayerModule.serve(pocsagTransmitterLayer)] })
export default class PocsagTransmitterModule {}
