import { Controller, Inject, Module } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import type { Endpoint } from '@septet/osi/x25';
import { XotEdge } from './xot-edge.ts';

@Controller()
class EndpointController {
  constructor(@Inject(XotEdge) private readonly edge: XotEdge) {}

  /** How the other `xot` services of the topology find this one. */
  @MessagePattern('endpoint')
  endpoint(): Endpoint | undefined {
    return this.edge.endpoint;
  }
}

@Module({ controllers: [EndpointController], providers: [XotEdge] })
export default class XotModule {}
