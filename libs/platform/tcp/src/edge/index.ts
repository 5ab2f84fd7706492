// An entry of its own, so that a program that only wants streams loads neither NestJS nor the bus.
export { EndpointController, ListeningEdge } from './endpoint.controller.ts';
export { findEndpoint, reachable } from './finding.ts';
