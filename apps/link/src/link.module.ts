import { Module } from '@nestjs/common';
import { linkLayer } from '@septet/osi/link';
import { LayerModule } from '@septet/runtime';

@Module({ imports: [LayerModule.serve(linkLayer)] })
export default class LinkModule {}
