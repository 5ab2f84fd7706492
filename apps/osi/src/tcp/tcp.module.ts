import { Module } from '@nestjs/common';
import { EndpointController, ListeningEdge } from '@septet/tcp/edge';
import { TcpEdge } from './tcp-edge.ts';

@Module({ controllers: [EndpointController], providers: [{ provide: ListeningEdge, useClass: TcpEdge }] })
export default class TcpModule {}
