export * from './disconnection.ts';
export * from './dissection.ts';
export * from './faults.ts';
export * from './layer.ts';
export * from './machine.ts';
export * from './octets/errors.ts';
export * from './octets/octets.ts';
export * from './octets/reader.ts';
export * from './octets/writer.ts';
export * from './plan.ts';
export * from './queue.ts';
export * from './random.ts';
export * from './service.ts';
export * from './state-table.ts';
export * from './text.ts';

export type * from './execution/environment.ts';
export * from './execution/instance.ts';
export * from './execution/timer-queue.ts';
