// One process of the stock baseline: a NestJS service that passes each event on, by NestJS's own NATS transport.
import 'reflect-metadata';
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, EventPattern, Transport, type NatsOptions } from '@nestjs/microservices';
import { join } from './joining.ts';

join(async (options, { prefix, position }) => {
  const transport = { transport: Transport.NATS, options } as Required<NatsOptions>;
  const client = ClientProxyFactory.create(transport);
  const onward = `${prefix}.${position + 1}.out`;

  @Controller()
  class RelayController {
    @EventPattern(`${prefix}.${position}.out`)
    relay(unit: unknown): void {
      client.emit(onward, unit);
    }
  }

  @Module({ controllers: [RelayController] })
  class RelayModule {}

  const service = await NestFactory.createMicroservice(RelayModule, { ...transport, logger: ['error'] });
  await Promise.all([service.listen(), client.connect()]);
  await service.unwrap<{ flush(): Promise<void> }>().flush();
});
