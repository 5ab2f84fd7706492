export { startBroker, type Broker, type BrokerOptions } from './broker.ts';
export { locateBroker } from './locate.ts';
export { BrokerError } from './programs.ts';
