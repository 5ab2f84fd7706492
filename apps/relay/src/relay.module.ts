import { Module } from '@nestjs/common';
import { relayLayer } from '@septet/osi/relay';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(relayLayer)] })
export default class RelayModule {}
