import { Module } from '@nestjs/common';
import { t70NetworkLayer } from '@septet/osi/t70';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(t70NetworkLayer)] })
export default class T70NetworkModule {}
