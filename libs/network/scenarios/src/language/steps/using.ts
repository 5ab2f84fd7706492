// What the scenario does as the user of a layer.
import { Conversation } from '@septet/client';
import { UsageError } from '@septet/command';
import type { Primitive, Service } from '@septet/core';
import { serviceId, type PlannedService } from '@septet/topology';
import { showTime } from '../../limits.ts';
import type { Role } from '../../scenario.ts';
import { Halt } from '../../stages/stage.ts';
import type { Context } from '../context.ts';
import { DATA_KEYS, readUnits, showUnits } from '../data.ts';
import type { Entry, Form } from '../form.ts';
import { readParameters, readPrimitiveName, showPrimitive } from '../parameters.ts';
import { showEnding } from '../sights.ts';
import { patienceOf, type Verb } from './verb.ts';

const idOf = ({ provider }: Role): string => serviceId(provider);

/** Nothing, if the service carries no plain data. */
function conversationOf(service: Service, context: Context): Conversation | undefined {
  const rules = context.surroundings.conversations.find((each) => each.service === service.name);
  try {
    return rules?.dialogue ? undefined : new Conversation(service, rules);
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

function conversationAt({ service, provider }: Role, entry: Entry, context: Context): Conversation {
  const conversation = conversationOf(service, context);
  if (conversation) return conversation;
  const others = context.plan.services.filter((each) => {
    const { offers } = context.layerOf(each);
    return each.host === provider.host && offers && conversationOf(offers, context);
  });
  const choices = others.length > 0 ? `, or name one of: ${others.map(serviceId).join(', ')}` : '';
  return entry.refuse(
    `the ${service.name} service carries no plain data.`,
    `Use "issue" with its own primitives${choices}.`,
  );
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

export const connect: Verb = (entry, context) => {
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

export const send: Verb = (entry, context) => {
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

export const release: Verb = (entry, context) => {
  const form = entry.value.kind === 'map' ? entry.form(['from', 'on'], '{ from: alpha, on: NAME }') : undefined;
  const from = connectedRole(form?.need('from') ?? entry, context);
  if (from.service.mode === 'datagram') entry.refuse(`${idOf(from)} has no connections.`, 'Remove this step.');
  const [primitive, on] = [conversationAt(from, entry, context).release(), context.connection(form?.get('on'))];
  return { text: `release from ${idOf(from)}`, play: (session) => session.userAt(from).issue(primitive, on) };
};

export const issue: Verb = (entry, context) => {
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
