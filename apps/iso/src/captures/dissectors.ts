import { s7Dissector } from '@septet/iso/s7';

export default [s7Dissector];
