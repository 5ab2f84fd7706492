import { Module } from '@nestjs/common';
import { x25Layer } from '@septet/osi/x25';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(x25Layer)] })
export default class X25Module {}
