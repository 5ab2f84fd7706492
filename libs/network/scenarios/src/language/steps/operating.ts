// What the scenario does to the network, as its operator.
import { BusError } from '@septet/bus';
import { CommandError } from '@septet/core';
import { didYouMean, readRule, serviceId, type PlannedService } from '@septet/topology';
import { isEmpty, quote, type Value } from '@septet/topology/reading';
import { showTime } from '../../limits.ts';
import { Halt } from '../../stages/stage.ts';
import { Mistake } from '../form.ts';
import type { Verb } from './verb.ts';

export const wait: Verb = (entry, context) => {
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

export const fault: Verb = (entry, context) => {
  if (entry.value.kind === 'scalar') {
    const remedy = 'Write a rule, such as { action: drop, pdu: DT, nth: 3 }.';
    if (entry.text().toLowerCase() !== 'clear') entry.wrong('a rule or "clear"', remedy);
    return { text: 'clear all fault rules', play: ({ stage }) => refusable(() => stage.rules.clear()) };
  }
  const rule = readRule(entry.value, context.plan, context.surroundings.layers, entry.problems);
  if (!rule) throw new Mistake();
  return { text: `fault: ${rule.description}`, play: ({ stage }) => refusable(() => stage.rules.add(rule)) };
};

export const kill: Verb = (entry, context) => {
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

export const command: Verb = (entry, context) => {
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
