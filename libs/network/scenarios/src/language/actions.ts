import { BusError } from '@septet/bus';
import { Conversation } from '@septet/client';
import { UsageError } from '@septet/command';
import { CommandError, type Primitive } from '@septet/core';
import { didYouMean, readRule, serviceId, type PlannedService } from '@septet/topology';
import { isEmpty, quote, type Value } from '@septet/topology/reading';
import { Copy } from '../copy.ts';
import { LIMITS, showTime } from '../limits.ts';
import type { Role } from '../scenario.ts';
import type { Session, Step } from '../session.ts';
import { Halt } from '../stages/stage.ts';
import type { Context } from './context.ts';
import { DATA_KEYS, readUnit, readUnits, showUnit, showUnits } from './data.ts';
import { Mistake, type Entry, type Form } from './form.ts';
import { readParameters, readPrimitiveName, showPrimitive } from './parameters.ts';
import { showEnding } from './sights.ts';

export type Verb = (entry: Entry, context: Context) => Pick<Step, 'text' | 'play'>;

const idOf = ({ provider }: Role): string => serviceId(provider);

export function patienceOf(form: Form, context: Context): number {
  const within = form.get('within');
  return within ? context.duration(within) : LIMITS.patience;
}

function conversationAt({ service }: Role, entry: Entry, context: Context): Conversation {
  const rules = context.surroundings.conversations.find((each) => each.service === service.name);
  try {
    if (!rules?.dialogue) return new Conversation(service, rules);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  const remedy = 'Use "issue" with its own primitives, or name another layer as HOST/LAYER.';
  return entry.refuse(`the ${service.name} service carries no plain data.`, remedy);
}

/** The first primitive towards `to`, and the scenario's user there, if it can have one. */
function readAddress(form: Form, from: Role, conversation: Conversation, context: Context): [Primitive, Role?] {
  const to = form.need('to');
  const { services } = context.plan;
  const text = to.text().trim();
  const outside =
    services.some(({ traits }) => traits.reaches?.includes(text)) || /[.:]|^[\da-f]*\d[\da-f]*$/i.test(text);
  const isHost = services.some(({ host }) => host === text.toLowerCase().split('/')[0]);
  const host = outside && !isHost ? text : context.host(to, text.split('/')[0]);
  const alike = services.filter(
    (each) => each.host === host && context.layerOf(each).offers?.name === from.service.name,
  );
  const far = text.includes('/')
    ? context.service(to)
    : (alike.find(({ name }) => name === from.provider.name) ?? alike[0]);
  if (isHost && !alike.includes(far as PlannedService)) {
    to.refuse(
      `${text} does not offer the ${from.service.name} service.`,
      `Name a host with a layer like ${idOf(from)}.`,
    );
  }
  const given = form.get('selector')?.text();
  const [address, selector] = [conversation.address(host, given), conversation.selector(given)];
  const primitive = { ...address, ...readParameters(form.get('with'), from.service, address.name, context) };
  if (!far || (selector === undefined ? !context.isVacant(far) : context.isTaken(far, selector))) return [primitive];
  const role = context.role(to, far);
  if (!context.isVacant(far)) role.listens.add(selector);
  return [primitive, role];
}

function nameConnection(form: Form, context: Context): string | undefined {
  const name = form.get('as')?.text();
  if (name !== undefined) context.connections.add(name);
  return name;
}

/** Refuses a step that needs a connection where there can be none. */
function connectedRole(entry: Entry, context: Context): Role {
  const role = context.role(entry);
  const mayBeCalled = role.listens.size > 0 && context.connected.size > 0;
  if (role.service.mode === 'datagram' || context.connected.has(role) || mayBeCalled) return role;
  return entry.refuse(`${idOf(role)} has no connection yet.`, 'Put a "connect" step before this one.');
}

const connect: Verb = (entry, context) => {
  const keys = ['from', 'to', 'selector', 'with', 'as', 'answer', 'wait', 'within'];
  const form = entry.form(keys, '{ from: alpha/transport, to: beta }');
  const from = context.role(form.need('from'));
  if (from.service.mode === 'datagram') entry.refuse(`${idOf(from)} has no connections.`, 'Use "send" with "to".');
  const conversation = conversationAt(from, form.need('from'), context);
  const [opening, far] = readAddress(form, from, conversation, context);
  const answer = (indication: Primitive): Primitive | undefined =>
    ['call', 'release', 'reset'].includes(conversation.meaningOf(indication))
      ? conversation.answer(indication)
      : undefined;
  const answers = form.get('answer')?.flag() ?? true;
  const manner = { name: nameConnection(form, context), ...(answers && { answer }) };
  const [waits, patience] = [form.get('wait')?.flag() ?? answers, patienceOf(form, context)];
  context.connected.add(from);
  return {
    text: `connect from ${idOf(from)} to ${form.need('to').text()}`,
    async play(session) {
      const { connection, received } = session.userAt(from).open(opening, manner);
      if (far) session.userAt(far).awaitCall(manner, () => connection.ended || received.length > 0);
      if (!waits) return;
      const { rejections } = session.userAt(from);
      const before = rejections.length;
      await session.until(() => received.length > 0 || connection.ended || rejections.length > before, patience);
      const [reply] = received;
      if (reply?.name.endsWith('.confirm') && conversation.meaningOf(reply) !== 'refusal') return;
      if (reply) throw new Halt(`The call failed: ${showEnding(from.service, reply)}.`);
      if (rejections.length > before) throw new Halt(`The call was rejected: ${rejections.at(-1)?.reason}`);
      throw new Halt(connection.ended ? 'The call was dropped.' : `No answer came within ${showTime(patience)}.`);
    },
  };
};

const send: Verb = (entry, context) => {
  const keys = ['from', 'to', 'selector', 'with', 'on', 'times', ...DATA_KEYS];
  const form = entry.form(keys, '{ from: alpha, data: hello }');
  const from = connectedRole(form.need('from'), context);
  const conversation = conversationAt(from, form.need('from'), context);
  const isDatagram = from.service.mode === 'datagram';
  for (const key of isDatagram ? ['on'] : ['to', 'selector']) {
    const cause = `"${key}" has no meaning at ${idOf(from)}, which ${isDatagram ? 'sends datagrams' : 'has connections'}.`;
    form.get(key)?.refuse(cause, 'Remove it.');
  }
  const blank = conversation.data(new Uint8Array(0));
  const [model] = isDatagram
    ? readAddress(form, from, conversation, context)
    : [{ ...blank, ...readParameters(form.get('with'), from.service, blank.name, context) }];
  const [units, on] = [readUnits(form, context), context.connection(form.get('on'))];
  return {
    text: `send ${showUnits(units)} from ${idOf(from)}${isDatagram ? ` to ${form.need('to').text()}` : ''}`,
    play: (session) => units.forEach((unit) => session.userAt(from).issue(conversation.data(unit, model), on)),
  };
};

const release: Verb = (entry, context) => {
  const form = entry.value.kind === 'map' ? entry.form(['from', 'on'], '{ from: alpha, on: NAME }') : undefined;
  const from = connectedRole(form?.need('from') ?? entry, context);
  if (from.service.mode === 'datagram') entry.refuse(`${idOf(from)} has no connections.`, 'Remove this step.');
  const [primitive, on] = [conversationAt(from, entry, context).release(), context.connection(form?.get('on'))];
  return { text: `release from ${idOf(from)}`, play: (session) => session.userAt(from).issue(primitive, on) };
};

const issue: Verb = (entry, context) => {
  const form = entry.form(
    ['primitive', 'at', 'with', 'on', 'as'],
    '{ primitive: T-DATA.request, at: alpha/transport }',
  );
  const at = context.role(form.need('at'));
  const name = readPrimitiveName(form.need('primitive'), at.service, 'down');
  const parameters = readParameters(form.get('with'), at.service, name, context);
  const primitive = { ...parameters, name };
  const text = `issue ${showPrimitive(at.service, primitive, Object.keys(parameters))} at ${idOf(at)}`;
  if (at.service.primitives[name]?.role === 'open') {
    form.get('on')?.refuse(`${name} opens a connection of its own.`, 'Name it with "as".');
    const manner = { name: nameConnection(form, context) };
    context.connected.add(at);
    return { text, play: (session) => void session.userAt(at).open(primitive, manner) };
  }
  form.get('as')?.refuse(`${name} opens no connection.`, 'Choose one with "on".');
  connectedRole(form.need('at'), context);
  const on = context.connection(form.get('on'));
  return { text, play: (session) => session.userAt(at).issue(primitive, on) };
};

/** A file of a host, as `HOST:NAME`. */
export function readPlace(entry: Entry, context: Context): { host: string; name: string; label: string } {
  const [, host, name] = /^([^:]+):(.+)$/.exec(entry.text()) ?? [];
  if (host === undefined || name === undefined) entry.wrong("a host and a file's name", 'Write it as beta:report.');
  return { host: context.host(entry, host), name, label: `${context.host(entry, host)}:${name}` };
}

export async function awaitCopy(session: Session, label: string, patience: number): ReturnType<Copy['verified']> {
  const copy = session.copies.get(label) as Copy;
  if (await session.until(() => copy.ended, patience)) return copy.verified();
  throw new Halt(`The copy had not ended after ${showTime(patience)}.`);
}

const copy: Verb = (entry, context) => {
  const form = entry.form(
    ['from', 'to', 'checkpoint', 'wait', 'within', ...DATA_KEYS],
    '{ size: 100kB, from: alpha, to: beta:report }',
  );
  const { plan, fileProtocols: protocols } = context.surroundings;
  const [from, to] = [context.host(form.need('from')), readPlace(form.need('to'), context)];
  const serving = (host: string, layer: string): PlannedService | undefined =>
    plan.services.find((each) => each.host === host && each.layer === layer);
  const protocol = protocols.find(({ layer }) => serving(to.host, layer));
  if (!protocol) {
    const layers = protocols.map(({ layer }) => `"${layer}"`).join(' or ');
    return form.need('to').refuse(`${to.host} serves no files.`, `Put the layer ${layers} on top of its stack.`);
  }
  const { layer, entryLayer = layer } = protocol;
  const entrance =
    serving(from, entryLayer) ?? form.need('from').refuse(`${from} has no "${entryLayer}" layer.`, 'Add it.');
  for (const service of [entrance, serving(to.host, layer) as PlannedService]) context.named(service, entry);
  const octets = readUnit(...form.oneOf(DATA_KEYS), context);
  const [waits, patience] = [form.get('wait')?.flag() ?? true, patienceOf(form, context)];
  const checkpoint = form.get('checkpoint')?.size();
  if (checkpoint !== undefined && (checkpoint === 0 || octets.length / checkpoint > LIMITS.units)) {
    form.need('checkpoint').refuse(`a copy may have at most ${LIMITS.units} checkpoints.`, 'Put them further apart.');
  }
  context.cast.copiers.add(entrance);
  context.copies.add(to.label);
  return {
    text: `copy ${showUnit(octets)} from ${from} to ${to.label}`,
    async play(session) {
      if (session.copies.get(to.label)?.ended === false) throw new Halt('The last copy to there has not ended.');
      const network = { plan, protocols, bus: session.busOf(from) };
      session.copies.set(to.label, new Copy(session.stage, network, { octets, checkpoint, from, to }, session.cause));
      if (waits) await awaitCopy(session, to.label, patience);
    },
  };
};

const wait: Verb = (entry, context) => {
  const time = context.duration(entry);
  return { text: `wait ${showTime(time)}`, play: async (session) => void (await session.until(() => false, time)) };
};

/** What a service or a medium refuses is the step's failure, and no fault of the runner's. */
async function refusable(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    throw error instanceof CommandError || error instanceof BusError ? new Halt(error.message) : error;
  }
}

const fault: Verb = (entry, context) => {
  if (entry.value.kind === 'scalar') {
    const remedy = 'Write a rule, such as { action: drop, pdu: DT, nth: 3 }.';
    if (entry.text().toLowerCase() !== 'clear') entry.wrong('a rule or "clear"', remedy);
    return { text: 'clear all fault rules', play: ({ stage }) => refusable(() => stage.rules.clear()) };
  }
  const rule = readRule(entry.value, context.plan, context.surroundings.layers, entry.problems);
  if (!rule) throw new Mistake();
  return { text: `fault: ${rule.description}`, play: ({ stage }) => refusable(() => stage.rules.add(rule)) };
};

const kill: Verb = (entry, context) => {
  const service = context.service(entry);
  if (!entry.text().includes('/') && !context.layerOf(service).medium) {
    entry.refuse('"kill" ends one service, not a host.', `Name it, such as ${serviceId(service)}.`);
  }
  context.cast.kills = true;
  return { text: `kill ${serviceId(service)}`, play: ({ stage }) => stage.kill(service) };
};

/** A command's arguments have no schema here, so YAML's own types hold. */
function plainData(value: Value): unknown {
  if (value.kind === 'scalar') return isEmpty(value) ? undefined : value.value;
  if (value.kind === 'list') return value.items.map(plainData);
  return Object.fromEntries(value.fields.map((field) => [field.key, plainData(field.value)]));
}

const command: Verb = (entry, context) => {
  const form = entry.form(['name', 'at', 'with'], '{ name: COMMAND, at: HOST/LAYER }');
  const takes = (service: PlannedService): boolean =>
    service.traits.scope === 'entity' && context.layerOf(service).machine?.onCommand !== undefined;
  const service = context.service(form.need('at'));
  if (!takes(service)) {
    const others = context.plan.services.filter(takes).map(serviceId);
    form.need('at').refuse(`${serviceId(service)} takes no commands.`, didYouMean('', others));
  }
  const given = form.get('with');
  const order = { name: form.need('name').text(), arguments: given && plainData(given.value) };
  return {
    text: `command ${quote(order.name)} at ${serviceId(service)}`,
    play: ({ stage }) => refusable(() => stage.command(service, order)),
  };
};

export const ACTIONS: Readonly<Record<string, Verb>> = {
  connect,
  send,
  release,
  issue,
  copy,
  wait,
  fault,
  kill,
  command,
};
