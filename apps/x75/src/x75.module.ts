import { Module } from '@nestjs/common';
import { x75Layer } from '@septet/osi/lapb';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(x75Layer)] })
export default class X75Module {}
