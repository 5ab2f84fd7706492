export {
  interpret,
  pictureOf,
  toPng,
  toSvg,
  type Device,
  type Dialect,
  type Picture,
} from '@septet/graphics/codecs/display';
export { encodeCommand, iiasa1979, iiasa1981, iiasaLayer } from '@septet/graphics/iiasa';
export { ngpDialect, ngpLayer } from '@septet/graphics/ngp';
export { tabletLayer } from '@septet/graphics/tablet';
export { displayService, tabletService } from '@septet/primitives/graphics';
export type { DisplayPrimitive, Drawing, TabletPrimitive } from '@septet/primitives/graphics';
