import type { Cause, Downward, Layer, Machine, MachineTypes, Upward } from '@septet/core';
import { physicalService, type PhysicalPrimitive } from '@septet/primitives/physical';
import * as z from 'zod';
import { bitRate, transitOptions } from './options.ts';
import { admit, answer, createTransit, deliverDue, deliverInOrder, fateOf, reconfigured } from './transit.ts';
import type { Transit } from './transit.ts';

const options = z.strictObject({
  bitRate: bitRate
    .optional()
    .describe('Bits per second in each direction, such as 9600 or 64k. By default it runs as fast as it can.'),
  ...transitOptions,
});

export type LineOptions = z.output<typeof options>;

interface Parcel {
  readonly frame: Uint8Array;
  readonly port: string;
  readonly cause: Cause;
}

interface Line {
  readonly transit: Transit<Parcel>;
  /** For each station, when the last bit that is bound for it will have been sent. */
  readonly busyUntil: Map<string, number>;
  /** For each station, when the last frame that is bound for it arrives. */
  due?: Map<string, number>;
}

export interface LineTypes extends MachineTypes {
  config: LineOptions;
  state: Line;
  fromAbove: Downward<PhysicalPrimitive>;
  toAbove: Upward<PhysicalPrimitive>;
}

const machine: Machine<LineTypes> = {
  scope: 'entity',
  stateVersion: 1,
  create: (out) => ({ transit: createTransit(out), busyUntil: new Map() }),

  reconfigure({ transit }, _before, out) {
    reconfigured(transit, out);
    return true;
  },

  fromAbove(line, { frame }, out, channel) {
    const { transit, busyUntil } = line;
    const port = out.ports[out.ports[0]?.name === channel ? 1 : 0]?.name;
    if (port === undefined) return out.drop('no station');
    reconfigured(transit, out);
    if (!admit(transit, frame, out)) return;
    const fate = fateOf(transit, frame, out);
    const { bitRate: rate } = out.config;
    if (!fate && !rate && transit.held === 0) return out.send(port, { name: 'PH-DATA.indication', frame });

    const { now, cause } = out;
    const sent = rate ? Math.max(now, busyUntil.get(port) ?? now) + (frame.length * 8000) / rate : now;
    if (!transit.faults.cut) busyUntil.set(port, sent);
    for (const { octets, delay } of fate ?? [{ octets: frame, delay: 0 }]) {
      if (rate || delay > 0 || transit.held > 0) {
        const due = (line.due ??= new Map<string, number>());
        due.set(port, deliverInOrder(transit, sent + delay, due.get(port), { frame: octets, port, cause }, out));
      } else {
        out.send(port, { name: 'PH-DATA.indication', frame: octets });
      }
    }
  },

  onTimer({ transit }, _timer, out) {
    deliverDue(transit, out, ({ frame, port, cause }) =>
      out.send(port, { name: 'PH-DATA.indication', frame }, { cause }),
    );
  },

  onCommand({ transit }, command, out) {
    reconfigured(transit, out);
    return answer(transit, command);
  },
};

export const lineLayer: Layer<LineOptions, LineTypes> = {
  name: 'line',
  summary: 'A full-duplex line between two stations, with an optional bit rate and faults',
  medium: { kind: 'line', maxStations: 2 },
  offers: physicalService,
  needs: [],
  options,
  configure: (given) => given,
  machine,
};
