import { dissect, equalOctets, holdsPdu, partsOf, payloadOf, servicesOf } from '@septet/core';
import type { Dissector, Primitive, Service } from '@septet/core';
import type { Values } from '@septet/primitives';
import { isRefusal, type Statistics } from '@septet/telemetry';
import { didYouMean, RuleError, serviceId, spelledBy } from '@septet/topology';
import { fold, quote } from '@septet/topology/reading';
import { counted } from '@septet/traces';
import { LIMITS, showTime } from '../limits.ts';
import type { Role, Sight } from '../scenario.ts';
import type { Session, Step } from '../session.ts';
import { Halt } from '../stages/stage.ts';
import type { Refusal } from '../user.ts';
import { awaitCopy, patienceOf, readPlace, type Verb } from './actions.ts';
import type { Context } from './context.ts';
import { DATA_KEYS, readUnits, showUnit, showUnits } from './data.ts';
import { Entry, type Form } from './form.ts';
import { agrees, readParameters, readPrimitiveName, showPrimitive } from './parameters.ts';
import { awaitCount, awaitOne, checkNotEarly, COUNT_KEYS, inWords, listed, patienceFor } from './sights.ts';
import { readCount, readTiming, showEnding, TIMING_KEYS, type Search } from './sights.ts';

interface Kind {
  /** Besides the one that names the kind. */
  readonly keys: readonly string[];
  readonly example: string;
  read(subject: Entry, form: Form, context: Context): Pick<Step, 'text' | 'play'>;
}

/** Counters are read this often, or a hundred times in a longer wait. */
const COUNTER_LOOK = 20;

/** Waits for one match, or counts them if the expectation has a count. */
function seeking(
  what: string,
  form: Form,
  context: Context,
  search: (session: Session) => Search<Sight>,
): ReturnType<Kind['read']> {
  const [timing, count] = [readTiming(form, context), readCount(form)];
  return {
    text: what + inWords(timing, count),
    play: (session) =>
      count ? awaitCount(session, search(session), timing, count) : awaitOne(session, search(session), timing),
  };
}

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

const data: Kind = {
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

function spelled(entry: Entry, dissector: Dissector, key: 'pdu' | 'where', name: string): string {
  try {
    return spelledBy(dissector, key, name);
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    return entry.refuse(error.fault, error.remedy);
  }
}

function readWhere(entry: Entry | undefined, dissector: Dissector): Record<string, string> {
  if (!entry) return {};
  if (entry.value.kind !== 'map') return entry.refuse('"where" must be a map.', 'Write it as { FIELD: VALUE }.');
  const fields = entry.value.fields.map((field) => new Entry(field, entry.problems));
  return Object.fromEntries(fields.map((field) => [spelled(field, dissector, 'where', field.key), field.text()]));
}

const pdu = (verb: 'sends' | 'receives'): Kind => ({
  keys: ['by', 'over', 'where', ...COUNT_KEYS, ...TIMING_KEYS],
  example: `{ ${verb === 'sends' ? 'sent' : 'received'}: PDU, by: alpha/transport }`,
  read(subject, form, context) {
    const by = context.service(form.need('by'));
    const layer = context.layerOf(by);
    const dissector = layer.dissectorFor?.(by.config) ?? layer.dissector;
    if (!dissector) return form.need('by').refuse(`${serviceId(by)} has no PDUs of its own.`, 'Name another layer.');

    const below = by.over.map((name) => name.split('/').at(-1) as string);
    const over = form.get('over')?.text().toLowerCase();
    const position = over === undefined ? (below.length === 1 ? 0 : -1) : below.indexOf(over);
    const port = by.ports.filter(({ side }) => side === 'lower')[position];
    if (!port) {
      const remedy = `Give "over" one of: ${below.join(', ')}.`;
      const cause = over === undefined ? 'stands on several things' : `does not stand on ${quote(over)}`;
      return (form.get('over') ?? form.need('by')).refuse(`${serviceId(by)} ${cause}.`, remedy);
    }
    const service = servicesOf(layer).find(({ name }) => name === port.service) as Service;
    const direction = verb === 'sends' ? 'down' : 'up';
    const watch = context.watch(`${serviceId(by)} ${verb} ${port.name}`, {
      accessPoint: port.accessPoint,
      service,
      pick(primitive) {
        const octets = service.primitives[primitive.name]?.direction === direction && payloadOf(service, primitive);
        if (!octets || octets.length === 0 || dissector.notIn?.includes(primitive.name)) return [];
        return partsOf(dissector, octets).map((part) => ({ primitive, pdu: part }));
      },
    });

    const type =
      subject.text().toLowerCase() === 'any' ? undefined : spelled(subject, dissector, 'pdu', subject.text());
    const where = readWhere(form.get('where'), dissector);
    const fields = Object.entries(where).map(([name, value]) => `${name} ${value}`);
    const what = `${type ?? 'a PDU'}${fields.length > 0 ? ` (${fields.join(', ')})` : ''}${over ? ` over ${over}` : ''}`;
    return seeking(`${serviceId(by)} ${verb} ${what}`, form, context, (session) => ({
      among: session.sightsOf(watch),
      matches: (sight) => holdsPdu(dissector, sight.pdu as Uint8Array, { pdu: type, where }),
      isNear: (sight) => holdsPdu(dissector, sight.pdu as Uint8Array, { pdu: type }),
      show: (sight) => dissect(dissector, sight.pdu as Uint8Array).summary,
    }));
  },
});

const primitive: Kind = {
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

const abort: Kind = {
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

const rejection: Kind = {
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

function countersIn(replicas: readonly Statistics[]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const { counters, drops, retransmissions } of replicas) {
    for (const [name, value] of [counters, drops, { retransmissions }].flatMap((each) => Object.entries(each))) {
      sums.set(name, (sums.get(name) ?? 0) + value);
    }
  }
  return sums;
}

const counter: Kind = {
  keys: ['at', 'within', ...COUNT_KEYS],
  example: '{ counter: retransmissions, at: alpha/transport, times: 1 }',
  read(subject, form, context) {
    const [service, name] = [context.service(form.need('at')), subject.text()];
    const [timing, count = { least: 1, most: Infinity }] = [readTiming(form, context), readCount(form)];
    // A layer does not declare its counters, so a mistyped one would pass for 0.
    if (count.least === 0 && fold(name) !== 'retransmissions') {
      subject.refuse(
        'only "retransmissions" may be expected to stay at 0.',
        'Expect at least 1, or count PDUs with "sent".',
      );
    }
    const place = context.layerOf(service).medium ? service.host : serviceId(service);
    return {
      text: `${place} counts ${quote(name)}${inWords(timing, count)}`,
      async play(session) {
        const patience = patienceFor(timing);
        const [end, watches] = [session.now + patience, count.most < Infinity && timing.within !== undefined];
        for (await session.stage.rest(); ;) {
          const counters = [...countersIn(await session.stage.statistics(service))];
          const [, value = 0] = counters.find(([each]) => fold(each) === fold(name)) ?? [];
          const isOver = session.now >= end;
          if (value >= count.least && value <= count.most && (isOver || !watches)) return;
          if (value > 0 && (isOver || value > count.most)) throw new Halt(`The count is ${value}.`);
          if (isOver)
            throw new Halt(`The count is 0. Its counters: ${counters.map((each) => each.join(' ')).join(', ')}.`);
          await session.until(() => false, Math.min(Math.max(COUNTER_LOOK, patience / 100), end - session.now));
        }
      },
    };
  },
};

const copied: Kind = {
  keys: ['restarts', 'resentAtMost', 'within'],
  example: '{ copied: beta:report }',
  read(subject, form, context) {
    const { label } = readPlace(subject, context);
    if (!context.copies.has(label)) {
      const remedy =
        context.copies.size > 0 ? didYouMean(label, [...context.copies]) : 'Put a "copy" before this step.';
      subject.refuse(`no earlier step copies to ${label}.`, remedy);
    }
    const [restarts, resent] = [form.get('restarts')?.count(0, LIMITS.steps), form.get('resentAtMost')?.size()];
    const patience = patienceOf(form, context);
    const details = [
      restarts === undefined ? '' : `, after ${counted(restarts, 'restart')}`,
      resent === undefined ? '' : `, with at most ${counted(resent, 'octet')} sent again`,
    ];
    return {
      text: `${label} is copied whole${details.join('')}${inWords(readTiming(form, context))}`,
      async play(session) {
        const progress = await awaitCopy(session, label, patience);
        if (progress.restarts === (restarts ?? progress.restarts) && progress.resent <= (resent ?? Infinity)) return;
        throw new Halt(
          `It took ${counted(progress.restarts, 'restart')}, and ${counted(progress.resent, 'octet')} went again.`,
        );
      },
    };
  },
};

const KINDS: Readonly<Record<string, Kind>> = {
  ...Object.fromEntries(DATA_KEYS.map((key) => [key, data])),
  ...{ sent: pdu('sends'), received: pdu('receives'), primitive, abort, rejection, counter, copied },
};

export const expectation: Verb = (entry, context) => {
  const names = Object.keys(KINDS);
  const anyKey = [...new Set([...names, ...Object.values(KINDS).flatMap(({ keys }) => keys)])];
  const [name] = entry.form(anyKey, data.example).oneOf(names);
  const kind = KINDS[name] as Kind;
  const form = entry.form([name, ...kind.keys], kind.example, `an expectation of "${name}"`);
  return kind.read(form.need(name), form, context);
};
