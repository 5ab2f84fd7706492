import { Module } from '@nestjs/common';
import { LayerModule } from '@septet/runtime';
import { formLayer } from '@septet/terminals/virtual-terminal-users';

@Module({ imports: [LayerModule.serve(formLayer)] })
export default class TerminalFormModule {}
