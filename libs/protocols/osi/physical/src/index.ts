export { classicEstimate, saturate, type Load, type Saturation } from './csma/saturation.ts';
export { lineLayer, type LineOptions, type LineTypes } from './line.ts';
export type { Statistics } from './transit.ts';
export type { MediumConfig, MediumTypes } from './lan.ts';
export { mediumLayer, type MediumOptions } from './medium.ts';
export type { Endpoint, UdpConfig, UdpEffect, UdpResult } from './udp-link.ts';
export { exchangeLayer, type ExchangeOptions } from './exchange.ts';
