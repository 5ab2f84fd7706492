import type { Cause, Downward, Upward } from '@septet/core';
import type { PresentationPrimitive } from '@septet/primitives/presentation';
import { abort } from './entity/connection.ts';
import { canCheckpoint, isStalled } from './entity/dialogue.ts';
import { createEntity, type Entity, type EntityOutputs, type ProviderPrimitive } from './entity/entity.ts';
import { fromProvider, fromUser } from './entity/events.ts';
import type { StoreResult } from './store/effects.ts';
import { indicate, renewLock, serve, takeResult } from './store/events.ts';
import { createStore, type Store, type StoreOutputs } from './store/store.ts';
import { recoverable } from './wire/diagnostics.ts';

/** The called end of one connection: a protocol entity, and the store that is its user. */
export interface Responder {
  readonly entity: Entity;
  readonly store: Store;
}

/** What a responder needs of the machine that holds it. */
export interface ResponderOutputs
  extends
    Pick<EntityOutputs, 'config' | 'cause' | 'warn' | 'end'>,
    Pick<
      StoreOutputs,
      'offer' | 'checkpoints' | 'congested' | 'vetConnection' | 'vetAttributes' | 'hold' | 'originate' | 'count'
    > {
  down(primitive: Downward<PresentationPrimitive>, cause: Cause): void;
  perform(effect: Parameters<StoreOutputs['perform']>[0], cause: Cause): void;
  startTimer(name: string, milliseconds: number): void;
  stopTimer(name: string): void;
  /** Lets a profile change an indication before the store sees it. */
  filter?(indication: ProviderPrimitive): ProviderPrimitive;
}

export type ResponderEvent =
  | Upward<PresentationPrimitive>
  | { readonly name: 'result'; readonly result: StoreResult }
  | { readonly name: 'shutDown' }
  | { readonly name: 'renew' }
  | { readonly name: 'drained' };

export function createResponder(): Responder {
  return { entity: createEntity('secondary'), store: createStore() };
}

export function respond(responder: Responder, event: ResponderEvent, out: ResponderOutputs): void {
  const { entity, store } = responder;
  const { forEntity, forStore } = joined(responder, out);
  if (event.name === 'result') takeResult(store, event.result, forStore);
  else if (event.name === 'renew') renewLock(store, forStore);
  else if (event.name === 'shutDown')
    abort(entity, recoverable('shutDown'), 'the operator has stopped the Secondary', forEntity);
  else if (event.name !== 'drained') fromProvider(entity, event, forEntity);
  serve(store, forStore);
  if (entity.state === 'dormant' && !store.awaiting) store.state = 'gone';
}

function joined(
  { entity, store }: Responder,
  out: ResponderOutputs,
): { forEntity: EntityOutputs; forStore: StoreOutputs } {
  const forEntity: EntityOutputs & { cause: Cause } = {
    ...out,
    up: (primitive, cause = forEntity.cause) => indicate(store, out.filter?.(primitive) ?? primitive, cause),
    down: (primitive, cause = forEntity.cause) => out.down(primitive, cause),
    reject(reason) {
      throw new TypeError(`The file store broke the rules of the file service: ${reason}`);
    },
  };
  const forStore: StoreOutputs = {
    ...out,
    get checkpoints() {
      return out.checkpoints && canCheckpoint(entity);
    },
    get congested() {
      return out.congested || isStalled(entity);
    },
    issue(primitive, cause = forStore.cause) {
      forEntity.cause = cause;
      if (entity.state !== 'dormant') fromUser(entity, primitive, forEntity);
    },
    perform: (effect) => out.perform(effect, forStore.cause),
  };
  return { forEntity, forStore };
}
