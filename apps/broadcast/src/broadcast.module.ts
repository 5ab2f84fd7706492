import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { broadcastLayer } from '@septet/signals/broadcast';

@Module({ imports: [LayerModule.serve(broadcastLayer)] })
export default class BroadcastModule {}
