import { Module } from '@nestjs/common';
import { lapbLayer } from '@septet/osi/lapb';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(lapbLayer)] })
export default class LapbModule {}
