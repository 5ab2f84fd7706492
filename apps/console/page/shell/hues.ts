export { huesOf, type HueOf } from '@septet/drawing';
