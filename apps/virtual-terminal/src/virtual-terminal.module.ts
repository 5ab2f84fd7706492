import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { virtualTerminalLayer } from '@septet/terminals/virtual-terminal';

@Module({ imports: [LayerModule.serve(virtualTerminalLayer)] })
export default class VirtualTerminalModule {}
