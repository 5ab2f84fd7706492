import { Module } from '@nestjs/common';
import { clnpLayer } from '@septet/osi/clnp';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(clnpLayer)] })
export default class ClnpModule {}
