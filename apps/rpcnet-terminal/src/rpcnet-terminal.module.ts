import { Module } from '@nestjs/common';
import { rpcnetTerminalLayer } from '@septet/rpcnet/terminal';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(rpcnetTerminalLayer)] })
export default class RpcnetTerminalModule {}
