export { formatEndpoint, parseEndpoint, RFC_1006_PORT, type Endpoint } from './endpoint.ts';
export { tcpLayer, type TcpConfig, type TcpOptions } from './layer.ts';
export { callFaults, type CallFaults, type Range } from './faults.ts';
