import { Module } from '@nestjs/common';
import { Directory } from './directory.ts';
import { GrpcServer } from './grpc-server.ts';
import { Listeners } from './listeners.ts';
import { Management } from './management.ts';

@Module({ providers: [Directory, Listeners, Management, GrpcServer] })
export default class GatewayModule {}
