import { CommandError } from '@septet/core';
import type { Downward, Machine, MachineTypes, Outputs, Provenance, Upward } from '@septet/core';
import type { PhysicalPrimitive } from '@septet/primitives/physical';
import { characterTime } from '../wire/padding.ts';
import { operate } from './actions.ts';
import { createDevice, type Device } from './device.ts';
import { receive, requestStrings } from './execute.ts';
import type { DeviceOptions } from './options.ts';
import { printOne } from './printer.ts';
import { snapshotOf } from './snapshot.ts';

export interface DeviceTypes extends MachineTypes {
  config: DeviceOptions;
  state: { readonly device: Device; lastArrival: number };
  fromBelow: Upward<PhysicalPrimitive>;
  toBelow: Downward<PhysicalPrimitive>;
}

function printing({ printer, printerOnline, failure }: Device): boolean {
  return printer.buffer.length > 0 && printerOnline && !failure;
}

function proceed(device: Device, out: Outputs<DeviceTypes>, provenance?: Provenance): void {
  if (device.output.length > 0)
    out.down({ name: 'PH-DATA.request', frame: Uint8Array.from(device.output.splice(0)) }, provenance);
  if (printing(device) && !out.timerRunning('print')) out.startTimer('print', characterTime(out.config.printerBaud));
}

export const deviceMachine: Machine<DeviceTypes> = {
  scope: 'entity',
  stateVersion: 1,
  create(out) {
    out.startTimer('power-up', 0);
    return { device: createDevice(out.config), lastArrival: out.now };
  },

  fromBelow(state, { frame }, out) {
    const { device } = state;
    if (device.failure) return out.drop('dead');
    // A silent line gives the display time, just as padding does.
    const silence = (out.now - state.lastArrival) / characterTime(out.config.baud) - frame.length;
    device.busy = Math.max(0, device.busy - Math.max(0, silence));
    state.lastArrival = out.now;
    receive(device, frame);
    proceed(device, out);
  },

  onTimer({ device }, timer, out) {
    if (timer === 'print' && printing(device)) {
      device.paper = printOne(device.printer, device.paper);
      requestStrings(device);
    }
    proceed(device, out);
  },

  onCommand({ device }, command, out) {
    if (command.name === 'operate') {
      operate(device, command.arguments);
      proceed(device, out, { cause: device.output.length > 0 ? out.originate(device.output.length) : null });
    } else if (command.name !== 'look') throw new CommandError('A Line Processor takes the commands look and operate.');
    return snapshotOf(device);
  },

  describe: ({ device }) => (device.failure ? 'dead' : device.cursorUse),
};
