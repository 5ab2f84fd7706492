export { apply, decodeMessage, encodeMessage, parameter, storeFor, write } from '@septet/terminals/virtual-terminal';
export {
  characterOf,
  lineAt,
  virtualTerminalDissector,
  virtualTerminalLayer,
} from '@septet/terminals/virtual-terminal';
export type { Message, Store, VirtualTerminalOptions } from '@septet/terminals/virtual-terminal';
export { vtService, type VtPrimitive } from '@septet/primitives/vt';
