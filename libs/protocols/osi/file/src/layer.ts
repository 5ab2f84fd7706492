import type { Downward, Layer, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import { fileService } from '@septet/primitives/file';
import { presentationService, type PresentationPrimitive } from '@septet/primitives/presentation';
import { isStalled } from './entity/dialogue.ts';
import { createEntity, describeEntity } from './entity/entity.ts';
import type { Entity, EntityOutputs, ProviderPrimitive, UserPrimitive } from './entity/entity.ts';
import { fromProvider, fromUser, timedOut } from './entity/events.ts';
import { fileOptions, type FileConfig } from './options.ts';
import { createResponder, respond, type Responder, type ResponderEvent } from './responder.ts';
import type { StoreEffect, StoreResult } from './store/effects.ts';
import { fileDissector } from './wire/dissect.ts';

export interface FileTypes extends MachineTypes {
  config: FileConfig;
  /** A connection that the user above opens makes this end the Primary; one from below, the Secondary. */
  state: { primary?: Entity; secondary?: Responder };
  fromAbove: UserPrimitive;
  toAbove: ProviderPrimitive;
  fromBelow: Upward<PresentationPrimitive>;
  toBelow: Downward<PresentationPrimitive>;
  effect: StoreEffect;
  result: StoreResult;
}

type Out = Outputs<FileTypes>;

function asPrimary(entity: Entity, out: Out, handle: (outputs: EntityOutputs) => void): void {
  let isOver = false;
  handle({
    config: out.config,
    cause: out.cause,
    up: (primitive, cause) => out.up(primitive, { cause }),
    down: (primitive, cause) => out.down(primitive, { cause }),
    reject: (reason) => out.reject(reason),
    warn: (message) => out.warn(message),
    startTimer: (name, milliseconds) => out.startTimer(name, milliseconds),
    stopTimer: (name) => out.stopTimer(name),
    end: () => void (isOver = true),
  });
  if (isOver) out.finish();
  else out.hold('upper', isStalled(entity));
}

/** The instance outlives its connection until the store has closed its file. */
function asSecondary(responder: Responder, event: ResponderEvent, out: Out): void {
  const { config } = out;
  respond(responder, event, {
    config,
    cause: out.cause,
    offer: { protocol: config, convention: config.convention },
    checkpoints: true,
    get congested() {
      return out.congested('lower');
    },
    down: (primitive, cause) => out.down(primitive, { cause }),
    perform: (effect, cause) => out.perform(effect, { cause }),
    hold: (held) => out.hold('lower', held),
    originate: (octets) => out.originate(octets, 'lower'),
    count: (counter, amount) => out.count(counter, amount),
    warn: (message) => out.warn(message),
    startTimer: (name, milliseconds) => out.startTimer(name, milliseconds),
    stopTimer: (name) => out.stopTimer(name),
    end: () => out.close('lower'),
  });
}

const machine: Machine<FileTypes> = {
  scope: 'connection',
  stateVersion: 1,
  create: () => ({}),
  fromAbove(state, primitive, out) {
    const entity = (state.primary ??= createEntity('primary'));
    asPrimary(entity, out, (outputs) => fromUser(entity, primitive, outputs));
  },
  fromBelow(state, primitive, out) {
    const { primary } = state;
    if (primary) asPrimary(primary, out, (outputs) => fromProvider(primary, primitive, outputs));
    else asSecondary((state.secondary ??= createResponder()), primitive, out);
  },
  onTimer({ primary, secondary }, _timer, out) {
    if (primary) asPrimary(primary, out, (outputs) => timedOut(primary, outputs));
    if (secondary) asSecondary(secondary, { name: 'renew' }, out);
  },
  onDrained: ({ secondary }, _channel, out) => secondary && asSecondary(secondary, { name: 'drained' }, out),
  onResult: ({ secondary }, result, out) => secondary && asSecondary(secondary, { name: 'result', result }, out),
  describe({ primary, secondary }) {
    const entity = primary ?? secondary?.entity;
    return entity ? describeEntity(entity) : 'dormant';
  },
};

export const fileLayer: Layer<FileConfig, FileTypes> = {
  name: 'file',
  summary: 'ECMA-85 virtual file protocol, with a file store on a directory',
  offers: fileService,
  needs: [{ services: [presentationService] }],
  options: fileOptions,
  configure: (options) => options,
  machine,
  dissector: fileDissector,
  selectors: ({ filestore }) => [filestore],
  storage: 'files',
};
