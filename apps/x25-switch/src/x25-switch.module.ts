import { Module } from '@nestjs/common';
import { x25SwitchLayer } from '@septet/osi/x25';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(x25SwitchLayer)] })
export default class X25SwitchModule {}
