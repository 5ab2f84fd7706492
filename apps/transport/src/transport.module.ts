import { Module } from '@nestjs/common';
import { transportLayer } from '@septet/osi/transport';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(transportLayer)] })
export default class TransportModule {}
