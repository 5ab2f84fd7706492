export { BAUD_RATES, callOf, type Call, type PageRequest } from './call.ts';
export { pocsagPagerLayer, pocsagTransmitterLayer } from './layers.ts';
export { Demodulator, type HeardPage } from './modem/demodulator.ts';
export { impairedPages, type Conditions } from './modem/impairment.ts';
export { modulate, type Modulation } from './modem/modulator.ts';
export type { StoredPage } from './pager.ts';
export { createReceiver, loseCarrier, receiveBit, type Page, type Receiver } from './receiver.ts';
export { remarksOn } from './remarks.ts';
export { transmissionOf } from './scheduler.ts';
export { pocsagDissector } from './wire/dissect.ts';
export {
  CHARACTER_SETS,
  decodeText,
  encodeText,
  formatOf,
  type CharacterSet,
  type Format,
  type Reading,
} from './wire/text.ts';
