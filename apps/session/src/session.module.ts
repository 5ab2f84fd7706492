import { Module } from '@nestjs/common';
import { sessionLayer } from '@septet/osi/session';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(sessionLayer)] })
export default class SessionModule {}
