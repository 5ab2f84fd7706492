export { startBroker, type Broker, type BrokerOptions } from './broker.ts';
export { BrokerError, locateBroker } from './locate.ts';
