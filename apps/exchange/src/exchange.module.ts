import { Module } from '@nestjs/common';
import { exchangeLayer } from '@septet/osi/physical';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(exchangeLayer)] })
export default class ExchangeModule {}
