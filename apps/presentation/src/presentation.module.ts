import { Module } from '@nestjs/common';
import { presentationLayer } from '@septet/osi/presentation';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(presentationLayer)] })
export default class PresentationModule {}
