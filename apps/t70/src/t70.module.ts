import { Module } from '@nestjs/common';
import { t70Layer } from '@septet/osi/t70';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(t70Layer)] })
export default class T70Module {}
