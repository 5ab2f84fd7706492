export { decodePacket, encodePacket, PacketError, x25Dissector, x25Layer, x25SwitchLayer } from '@septet/osi/x25';
export type { Facilities, Packet, SwitchOptions, TerminalOptions } from '@septet/osi/x25';
export { networkService, type NetworkPrimitive } from '@septet/primitives/network';
