import type { Layer, Site } from '@septet/core';
import { acseService } from '@septet/primitives/acse';
import { mmsService } from '@septet/primitives/mms';
import * as z from 'zod';
import { mmsMachine } from './machine.ts';
import { description, modelOf } from './model/description.ts';
import { readModel } from './model/file.ts';
import { MODEL_LIMITS, ModelError, pack, type PackedModel } from './model/model.ts';
import type { MmsTypes } from './state.ts';
import { LEAST_PDU_SIZE } from './terms.ts';
import { mmsDissector } from './wire/dissector.ts';
import { MAX_PDU_SIZE } from './wire/pdu.ts';

const MOST_WARNINGS = 5;

const options = z.strictObject({
  model: z
    .string()
    .optional()
    .describe('Makes this a test device, from an SCL file or a YAML file beside the topology'),
  device: description.optional().describe('Makes this a test device, from a description in place of a file'),
  ied: z.string().optional().describe('Which IED, if the SCL file has several'),
  strict: z.boolean().default(false).describe('Refuse writes to status and measured values, as a real device does'),
  timeout: z.int().min(1).max(3_600_000).default(10_000).describe('Milliseconds that a device may take to answer'),
  pduSize: z
    .int()
    .min(LEAST_PDU_SIZE)
    .max(MAX_PDU_SIZE)
    .default(65_000)
    .describe('The largest PDU to negotiate, in octets'),
});

export type MmsOptions = z.output<typeof options>;

function deviceOf({ model: path, device, ied }: MmsOptions, site: Site<MmsOptions>): PackedModel | undefined {
  if (path !== undefined && device) site.refuse('"model" and "device" are both given.\nKeep one of them.', 'device');
  let warnings = 0;
  const warn = (message: string, line: number): void => {
    if (warnings++ < MOST_WARNINGS) site.warn(`${path}:${line}: ${message}`, 'model');
  };
  try {
    if (path === undefined) return device && pack(modelOf(device));
    return pack(readModel(site.readFile(path, 'model', MODEL_LIMITS.scl), { ied, warn }));
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const { message, place } = error;
    if (path === undefined) site.refuse(message, ['device', place ?? []].flat().join('.'));
    site.refuse(`${path}${typeof place === 'number' ? `:${place}` : ''}: ${message}`, 'model');
  }
}

export const mmsLayer: Layer<MmsOptions, MmsTypes> = {
  name: 'mms',
  summary: 'ISO 9506 MMS as IEC 61850 uses it: a client, and a test device',
  offers: mmsService,
  needs: [{ services: [acseService] }],
  options,
  configure(given, site) {
    const { timeout, pduSize, strict } = given;
    const device = deviceOf(given, site);
    return { timeout, pduSize, strict, ...(device && { device }) };
  },
  machine: mmsMachine,
  dissector: mmsDissector,
};
