import { Module } from '@nestjs/common';
import { WebServer } from './web-server.ts';

@Module({ providers: [WebServer] })
export default class ConsoleModule {}
