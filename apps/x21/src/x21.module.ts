import { Module } from '@nestjs/common';
import { x21Layer } from '@septet/osi/t70';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(x21Layer)] })
export default class X21Module {}
