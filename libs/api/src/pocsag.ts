export {
  callOf,
  decodeText,
  Demodulator,
  encodeText,
  formatOf,
  modulate,
  transmissionOf,
} from '@septet/signals/pocsag';
export { pocsagDissector, pocsagPagerLayer, pocsagTransmitterLayer } from '@septet/signals/pocsag';
export type { Call, CharacterSet, Format, HeardPage, Modulation, PageRequest } from '@septet/signals/pocsag';
export { pagerService, pagingService, type PagerPrimitive, type PagingPrimitive } from '@septet/primitives/paging';
