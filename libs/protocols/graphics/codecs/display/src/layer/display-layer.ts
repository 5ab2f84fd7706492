import type { Channel, Dissector, Layer, Machine } from '@septet/core';
import { displayService } from '@septet/primitives/graphics';
import { transportService } from '@septet/primitives/transport';
import * as z from 'zod';
import { createDevice } from '../device.ts';
import type { Dialect } from '../dialect.ts';
import { createPicture, MOST_SHAPES } from '../picture.ts';
import { toPng } from '../render/png.ts';
import { toSvg } from '../render/svg.ts';
import { fromFarDisplay, sendPieces, startDelivery } from './deliveries.ts';
import { fromSource, proceed } from './sources.ts';
import { disconnectRequest } from './transport.ts';
import type { Display, DisplayTypes, Out, Watcher } from './types.ts';

export const LARGEST_IMAGE = 4096;
export const DEFAULT_IMAGE = 1024;
/** Watchers are shown a changing picture this often, and a large one less often: one millisecond for so many shapes. */
const REFRESH = 40;
const SHAPES_A_MILLISECOND = 200;

function show({ device, sources }: Display, watcher: Watcher, channel: Channel, out: Out): void {
  const picture = device.pictures.get(watcher.channel) ?? createPicture();
  const awaitingInput = [...sources.values()].some(({ awaits }) => awaits === 'point' || awaits === 'signal');
  const version = [picture.work, device.noted, awaitingInput].join();
  if (version === watcher.shown || out.congested(channel)) return;
  watcher.shown = version;
  const size = watcher.size || DEFAULT_IMAGE;
  const image = watcher.format === 'png' ? toPng(picture, size) : new TextEncoder().encode(toSvg(picture, size));
  const notes = [
    ...device.notes,
    ...(picture.overflow > 0 ? [`${picture.overflow} shapes beyond the limit of ${MOST_SHAPES} are missing.`] : []),
  ];
  out.send(channel, { name: 'PICTURE.indication', image, notes, awaitingInput });
}

function refreshSoon({ watchers, device }: Display, out: Out): void {
  if (watchers.size === 0 || out.timerRunning('refresh')) return;
  out.startTimer('refresh', REFRESH + (device.pictures.get(0)?.shapes.length ?? 0) / SHAPES_A_MILLISECOND);
}

function detach({ watchers, deliveries }: Display, user: Channel, out: Out): void {
  for (const [channel, delivery] of deliveries) {
    if (delivery.user !== user) continue;
    out.send(channel, disconnectRequest());
    out.close(channel);
    deliveries.delete(channel);
  }
  watchers.delete(user);
  out.close(user);
}

function machineFor(dialects: readonly Dialect[]): Machine<DisplayTypes> {
  return {
    scope: 'entity',
    stateVersion: 1,
    flow: 'manual',
    create: ({ config }) => ({
      device: createDevice(config.deviceCode),
      sources: new Map(),
      deliveries: new Map(),
      watchers: new Map(),
    }),

    fromAbove(display, primitive, out, channel) {
      if (primitive.name === 'DRAW.request') return startDelivery(display, primitive, channel, dialects, out);
      if (primitive.name === 'DISPLAY-ABORT.request') return detach(display, channel, out);
      if (primitive.name === 'WATCH.request') {
        const watcher = {
          format: primitive.format,
          size: Math.min(primitive.size, LARGEST_IMAGE),
          channel: primitive.channel,
          shown: '',
        };
        display.watchers.set(channel, watcher);
        return show(display, watcher, channel, out);
      }
      for (const [lower, { awaits, dialect, interpreter }] of display.sources) {
        if (awaits === 'point')
          dialects.find(({ name }) => name === dialect)?.point?.(interpreter, display.device, primitive);
        if (awaits === 'point' || awaits === 'signal') proceed(display, lower, dialects, out);
      }
      refreshSoon(display, out);
    },

    fromBelow(display, primitive, out, channel) {
      const delivery = display.deliveries.get(channel);
      if (delivery) return fromFarDisplay(display, delivery, primitive, channel, out);
      fromSource(display, primitive, channel, dialects, out);
      refreshSoon(display, out);
    },

    onTimer(display, timer, out) {
      if (timer === 'refresh')
        return display.watchers.forEach((watcher, channel) => show(display, watcher, channel, out));
      proceed(display, timer, dialects, out);
      refreshSoon(display, out);
    },

    onDrained(display, channel, out) {
      const delivery = display.deliveries.get(channel);
      if (delivery) sendPieces(delivery, channel, out);
      else refreshSoon(display, out);
    },
  };
}

const options = z.strictObject({
  deviceCode: z.int().min(0).max(255).default(1).describe('The number by which hosts address escapes to this device.'),
});

export type DisplayLayer = Layer<z.output<typeof options>, DisplayTypes>;

/** A layer that is both ends of some output protocols: a screen for other hosts, and a way to draw on theirs. */
export function displayLayer(description: {
  name: string;
  summary: string;
  dialects: readonly Dialect[];
  dissector: Dissector;
}): DisplayLayer {
  const { dialects, ...named } = description;
  return {
    ...named,
    offers: displayService,
    needs: [{ services: [transportService] }],
    options,
    configure: (given) => given,
    selectors: () => dialects.map(({ name }) => name),
    machine: machineFor(dialects),
  };
}
