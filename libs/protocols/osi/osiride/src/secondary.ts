import type { Channel } from '@septet/core';
import { createResponder, failure, isFinished, respond } from '@septet/osi/file';
import type { ProviderPrimitive, ResponderEvent, StoreEffect } from '@septet/osi/file';
import type { Diagnostic } from '@septet/primitives/file';
import type { Call, Facility, Out } from './facility.ts';
import { attachment } from './iside.ts';
import { faultOfProfile, transferIn } from './profile.ts';

/** The dispatcher of 2.3.1. Its procedures are those of an ECMA-85 file store, with the differences below. */
export function dispatch(facility: Facility, channel: Channel, event: ResponderEvent, out: Out): void {
  if (event.name === 'P-CONNECT.indication') facility.calls.set(channel, { responder: createResponder() });
  const call = facility.calls.get(channel);
  if (!call) return;
  respond(call.responder, event, {
    ...attachment(channel, out),
    get congested() {
      return out.congested(channel);
    },
    down: (primitive, cause) => out.send(channel, primitive, { cause }),
    perform: (effect, cause) =>
      out.perform({ kind: 'store', owner: channel, effect: inProfile(effect, call) }, { cause }),
    hold: (held) => out.hold(channel, held),
    originate: (octets) => out.originate(octets, channel),
    end: () => out.close(channel),
    filter: (indication) => withoutHistory(indication),
    vetConnection: () => refusalOfCall(facility, out),
    vetAttributes: faultOfProfile,
  });
  if (isFinished(call.responder.store)) facility.calls.delete(channel);
}

export function connectedCalls({ calls }: Facility): Channel[] {
  return [...calls].flatMap(([channel, { responder }]) => (responder.entity.state === 'dormant' ? [] : channel));
}

/** 2.3.2.3: KEEP stands for MAKE, which needs the name to be free, and REPLACE needs it to be taken. */
export function withDestinationEffect(effect: StoreEffect): StoreEffect {
  if (effect.kind !== 'create') return effect;
  return effect.clash === 'replace' ? { ...effect, mustExist: true } : { ...effect, clash: 'reject' };
}

function inProfile(effect: StoreEffect, call: Call): StoreEffect {
  if (effect.kind === 'authenticate') call.onlyTransfer = transferIn(effect.authentication?.account);
  return effect.kind === 'select' ? { ...effect, onlyTransfer: call.onlyTransfer } : withDestinationEffect(effect);
}

function withoutHistory(indication: ProviderPrimitive): ProviderPrimitive {
  if (indication.name !== 'F-READ-ATTRIBUTES.indication') return indication;
  return { ...indication, requestedAttributes: indication.requestedAttributes.filter((each) => each !== 'history') };
}

function refusalOfCall(facility: Facility, out: Out): Diagnostic | undefined {
  if (facility.isStopped) return failure('shutDown');
  return connectedCalls(facility).length > out.config.maxout
    ? failure('insufficientResources', 'maxout is reached')
    : undefined;
}
