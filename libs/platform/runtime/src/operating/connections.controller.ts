import { hostname } from 'node:os';
import { Controller, Inject } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import type { ConnectionPage } from '@septet/core';
import { ServiceContext } from '../context.ts';
import { reportOf } from './connections.ts';

/** So many fit into one message of a broker with the usual `max_payload`. */
const PAGE = 500;

@Controller()
export class ConnectionsController {
  constructor(@Inject(ServiceContext) private readonly context: ServiceContext) {}

  @MessagePattern('connections')
  connections({ after = '', most = PAGE, close }: { after?: string; most?: number; close?: string }): ConnectionPage {
    const { bus, siblings } = this.context;
    const chosen = this.context
      .listConnections()
      .filter(({ id }) => (close === undefined ? id > after : id === close))
      .sort((one, other) => (one.id < other.id ? -1 : 1));
    const connections = chosen.slice(0, Math.min(most, PAGE)).map(reportOf);
    if (close !== undefined && chosen[0]) {
      this.context.log.warn(`An operator closes connection ${close}.`);
      const [connection] = chosen;
      // A replica that has stalled does no work until it knows that its partitions are still its own.
      bus.turns.defer(() => connection.abort('An operator closed the connection.'));
    }
    const replicas = 1 + siblings.all.length;
    return {
      replica: bus.id,
      pid: process.pid,
      machine: hostname(),
      replicas,
      connections,
      more: chosen.length > connections.length,
    };
  }
}
