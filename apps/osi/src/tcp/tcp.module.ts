import { Controller, Inject, Module } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import type { Endpoint } from '@septet/osi/tcp';
import { TcpEdge } from './tcp-edge.ts';

@Controller()
class EndpointController {
  constructor(@Inject(TcpEdge) private readonly edge: TcpEdge) {}

  /** How other hosts, and commands, learn where this service listens. */
  @MessagePattern('endpoint')
  endpoint(): Endpoint | undefined {
    return this.edge.endpoint;
  }
}

@Module({ controllers: [EndpointController], providers: [TcpEdge] })
export default class TcpModule {}
