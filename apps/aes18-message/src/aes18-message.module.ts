import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { aes18MessageLayer } from '@septet/signals/aes18';

@Module({ imports: [LayerModule.serve(aes18MessageLayer)] })
export default class Aes18MessageModule {}
