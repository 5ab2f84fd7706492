import { Module } from '@nestjs/common';
import { ncpLayer } from '@septet/terminals/ncp';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(ncpLayer)] })
export default class NcpModule {}
