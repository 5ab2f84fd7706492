// Expectations of what crosses the top of a layer.
import { equalOctets, payloadOf, type Primitive } from '@septet/core';
import type { Values } from '@septet/primitives';
import { isRefusal } from '@septet/telemetry';
import { serviceId } from '@septet/topology';
import { fold, quote } from '@septet/topology/reading';
import { counted } from '@septet/traces';
import { showTime } from '../../limits.ts';
import type { Role, Sight } from '../../scenario.ts';
import { Halt } from '../../stages/stage.ts';
import type { Refusal } from '../../user.ts';
import type { Context } from '../context.ts';
import { readUnits, showUnit, showUnits } from '../data.ts';
import type { Form } from '../form.ts';
import { agrees, readParameters, readPrimitiveName, showPrimitive } from '../parameters.ts';
import { awaitOne, checkNotEarly, COUNT_KEYS, inWords, listed, patienceFor } from '../sights.ts';
import { readTiming, showEnding, TIMING_KEYS } from '../sights.ts';
import { seeking, type Kind } from './verb.ts';

/** The scenario's user at `at`, which must be one that something can reach. */
function receiver(form: Form, context: Context): Role {
  const at = form.need('at');
  const role = context.role(at);
  if (role.listens.size > 0 || context.connected.has(role)) return role;
  const remedy = 'Expect a "primitive" there, or leave that layer out of the topology.';
  return at.refuse(`all that ${serviceId(role.provider)} delivers goes to the layer above it.`, remedy);
}

function difference(wanted: Uint8Array, actual: Uint8Array): string {
  const at = wanted.findIndex((octet, index) => octet !== actual[index]);
  return showUnit(wanted) === showUnit(actual) ? `differs from octet ${at} on` : `is ${showUnit(actual)}`;
}

export const data: Kind = {
  keys: ['at', 'on', 'times', ...TIMING_KEYS],
  example: '{ data: hello, at: beta }',
  read(_subject, form, context) {
    const [role, units] = [receiver(form, context), readUnits(form, context)];
    const [timing, on] = [readTiming(form, context), context.connection(form.get('on'))];
    const { service } = role;
    const isData = ({ name }: Primitive): boolean =>
      service.primitives[name]?.role === 'data' && name.includes('DATA.');
    const isOurs = (sight: Sight): boolean => !sight.taken && (on === undefined || sight.connection === on);
    return {
      text: `${serviceId(role.provider)} delivers ${showUnits(units)}${inWords(timing)}`,
      async play(session) {
        const { received } = session.userAt(role);
        const [start, patience] = [session.now, patienceFor(timing)];
        let [next, arrived] = [0, 0];
        const compare = (): boolean => {
          for (; next < received.length && arrived < units.length; next++) {
            const sight = received[next] as Sight;
            const octets = isOurs(sight) && isData(sight.primitive) && payloadOf(service, sight.primitive);
            if (!octets) continue;
            const wanted = units[arrived++] as Uint8Array;
            const which = units.length > 1 ? `Unit ${arrived}` : 'The data';
            if (!equalOctets(wanted, octets)) throw new Halt(`${which} ${difference(wanted, octets)}.`);
            sight.taken = true;
            checkNotEarly(sight, start, timing);
          }
          return arrived === units.length;
        };
        if (await session.until(compare, patience)) return;
        const others = received.filter((sight) => isOurs(sight) && sight.time >= start);
        const instead = listed(others.map(({ primitive }) => showEnding(service, primitive)));
        const outcome = arrived === 0 ? 'No data' : `Only ${counted(arrived, 'unit')}`;
        throw new Halt(`${outcome} came within ${showTime(patience)}.${instead && ` Seen there: ${instead}.`}`);
      },
    };
  },
};

export const primitive: Kind = {
  keys: ['at', 'on', 'with', ...COUNT_KEYS, ...TIMING_KEYS],
  example: '{ primitive: T-CONNECT.indication, at: beta/transport }',
  read(subject, form, context) {
    const at = form.need('at');
    const provider = context.service(at);
    const service = context.offeredBy(provider, at);
    const name = readPrimitiveName(subject, service);
    const wanted = readParameters(form.get('with'), service, name, context);
    const [on, id] = [context.connection(form.get('on')), serviceId(provider)];
    // What goes to another user, or comes from any, is seen in passing.
    const hasOtherUser =
      context.cast.copiers.has(provider) || context.plan.services.some(({ over }) => over.includes(id));
    const isOurs = service.primitives[name]?.direction === 'up' && (context.cast.roles.has(id) || !hasOtherUser);
    const listens = context.isVacant(provider) || Boolean(context.cast.roles.get(id)?.listens.size);
    const role = isOurs && (listens || service.mode === 'connection') && context.role(at, provider);
    if (!role)
      form.get('on')?.refuse(`${name} at ${id} does not reach one of the scenario's connections.`, 'Remove "on".');
    const accessPoint = id.replace('/', '.');
    const source = role || context.watch(id, { accessPoint, service, pick: (seen) => [{ primitive: seen }] });
    const keys = Object.keys(wanted);
    return seeking(`${showPrimitive(service, { ...wanted, name }, keys)} at ${id}`, form, context, (session) => ({
      among: 'pick' in source ? session.sightsOf(source) : session.userAt(source).received,
      matches: (sight) => agrees({ ...wanted, name }, sight.primitive) && (on === undefined || sight.connection === on),
      isNear: (sight) => sight.primitive.name === name,
      show: ({ primitive: seen }) =>
        seen.name === name ? showPrimitive(service, seen, keys) : showEnding(service, seen),
    }));
  },
};

/** A number is the code in `reason`. Words are its name, or a part of the explanation. */
function hasReason(ending: Primitive, wanted: string): boolean {
  const { reason, explanation } = ending as unknown as Values;
  if (/^(\d+|0x[\da-f]+)$/i.test(wanted)) return reason === Number(wanted);
  const explains = typeof explanation === 'string' && explanation.toLowerCase().includes(wanted.toLowerCase());
  return explains || (typeof reason === 'string' && fold(reason) === fold(wanted));
}

export const abort: Kind = {
  keys: ['at', 'on', ...COUNT_KEYS, ...TIMING_KEYS],
  example: '{ abort: any, at: beta }',
  read(subject, form, context) {
    const [role, on] = [receiver(form, context), context.connection(form.get('on'))];
    const { service, provider } = role;
    if (service.mode === 'datagram')
      subject.refuse(`${serviceId(provider)} has no connections.`, 'Name another layer.');
    const reason = subject.text().toLowerCase() === 'any' ? undefined : subject.text();
    const ends = ({ primitive: seen, connection }: Sight): boolean =>
      (on === undefined || connection === on) &&
      (service.primitives[seen.name]?.role === 'abort' ||
        /-(DISCONNECT|ABORT)\.indication$/.test(seen.name) ||
        (seen.name.includes('CONNECT.confirm') && isRefusal(service, seen)));
    const what = `an abort at ${serviceId(provider)}${reason === undefined ? '' : ` for the reason ${quote(reason)}`}`;
    return seeking(what, form, context, (session) => ({
      among: session.userAt(role).received,
      matches: (sight) => ends(sight) && (reason === undefined || hasReason(sight.primitive, reason)),
      isNear: ends,
      show: (sight) => showEnding(service, sight.primitive),
    }));
  },
};

export const rejection: Kind = {
  keys: ['at', ...TIMING_KEYS],
  example: '{ rejection: any, at: alpha }',
  read(subject, form, context) {
    const [role, timing] = [context.role(form.need('at')), readTiming(form, context)];
    const words = subject.text().toLowerCase() === 'any' ? '' : subject.text();
    const says = ({ reason }: { reason: string }): boolean => reason.toLowerCase().includes(words.toLowerCase());
    return {
      text: `${serviceId(role.provider)} rejects a primitive${words && `, saying ${quote(words)}`}${inWords(timing)}`,
      play: (session) =>
        awaitOne<Refusal>(
          session,
          { among: session.userAt(role).rejections, matches: says, show: ({ reason }) => JSON.stringify(reason) },
          timing,
        ),
    };
  },
};
