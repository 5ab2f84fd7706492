import { Module } from '@nestjs/common';
import { EndpointController, ListeningEdge } from '@septet/tcp/edge';
import { XotEdge } from './xot-edge.ts';

@Module({ controllers: [EndpointController], providers: [{ provide: ListeningEdge, useClass: XotEdge }] })
export default class XotModule {}
