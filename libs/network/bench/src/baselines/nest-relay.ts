// One process of the stock baseline: a NestJS service that passes each event on, by NestJS's own NATS transport.
import 'reflect-metadata';
import type { NatsOptions } from '@nestjs/microservices';
import { brokerOptions } from '@septet/bus';
import type { RelayOrder } from './chain.ts';

process.on('disconnect', () => process.exit());
process.once('message', async ({ broker, prefix, position }: RelayOrder) => {
  // The bundler may run shared chunks in any order, and NestJS must come after reflect-metadata.
  const { Controller, Module } = await import('@nestjs/common');
  const { NestFactory } = await import('@nestjs/core');
  const { ClientProxyFactory, EventPattern, Transport } = await import('@nestjs/microservices');
  const transport = { transport: Transport.NATS, options: brokerOptions(broker) } as Required<NatsOptions>;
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
  process.send?.('ready');
});
