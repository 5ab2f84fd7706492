import { Controller, Inject } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import type { Endpoint } from '../endpoint.ts';

/** A module provides its edge under this token. */
export abstract class ListeningEdge {
  /** Where callers reach it, for as long as it takes their calls. */
  abstract readonly endpoint: Endpoint | undefined;
}

@Controller()
export class EndpointController {
  constructor(@Inject(ListeningEdge) private readonly edge: ListeningEdge) {}

  /** How other hosts, and commands, learn where this service listens. */
  @MessagePattern('endpoint')
  endpoint(): Endpoint | undefined {
    return this.edge.endpoint;
  }
}
