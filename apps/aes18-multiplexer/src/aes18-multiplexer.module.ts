import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { aes18MultiplexerLayer } from '@septet/signals/aes18';

@Module({ imports: [LayerModule.serve(aes18MultiplexerLayer)] })
export default class Aes18MultiplexerModule {}
