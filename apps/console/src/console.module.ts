import { Module } from '@nestjs/common';
import { WebServer } from './http/web-server.ts';
import { LiveService } from './live.service.ts';
import { CaptureService } from './network/capture.service.ts';
import { CopyService } from './network/copy.service.ts';
import { NetworkService } from './network/network.service.ts';
import { TracesService } from './traces/traces.service.ts';
import { ViewsService } from './views/views.service.ts';

@Module({
  providers: [WebServer, TracesService, NetworkService, CopyService, CaptureService, LiveService, ViewsService],
})
export default class ConsoleModule {}
