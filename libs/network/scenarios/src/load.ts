import { loadTopology } from '@septet/client';
import type { Registry } from '@septet/registry';
import { serviceId } from '@septet/topology';
import { fold, isEmpty, Problems, quote, readDocument, textOf, type Value } from '@septet/topology/reading';
import { Context } from './language/context.ts';
import { Entry, Mistake, type Form } from './language/form.ts';
import { readSteps } from './language/steps/index.ts';
import { LIMITS, showTime } from './limits.ts';
import { SCENARIO_VERSION, type Script } from './scenario.ts';
import type { Step } from './session.ts';
import { findScenario, nameOf, readTopology, type ScenarioSource } from './sources.ts';
import { unsimulatedIn } from './stages/simulated.ts';

export type Scenario = Script<Step>;

const SECTIONS = ['version', 'title', 'description', 'topology', 'seed', 'limit', 'steps'];
/** The remedy for each key that has strayed from a topology. */
const OF_A_TOPOLOGY = {
  hosts: 'Indent it under "topology". To start a topology, use "septet up".',
  faults: 'Make each rule a step, as "- fault: { action: drop, … }".',
  name: 'A scenario goes by the name of its file, and may have a "title".',
};
const SHOW_ONE = '"septet scenarios NAME" prints one.';

function readSections(document: Value, problems: Problems): Form {
  if (document.kind !== 'map')
    problems.fail(document.line, 'a scenario is a map with "topology" and "steps".', SHOW_ONE);
  const keyed = (name: string): Entry[] =>
    document.fields.filter(({ key }) => fold(key) === name).map((field) => new Entry(field, problems));
  const [version] = keyed('version');
  if (version && Number(version.text()) !== SCENARIO_VERSION) {
    const cause = `this release reads scenarios of version ${SCENARIO_VERSION}, not ${quote(version.text())}.`;
    version.refuse(cause, 'Correct the version, or upgrade Septet.');
  }
  for (const [key, remedy] of Object.entries(OF_A_TOPOLOGY))
    keyed(key)[0]?.refuse(`"${key}" belongs to a topology.`, remedy);
  // As in a topology, these are places to keep anchors.
  const value = { ...document, fields: document.fields.filter(({ key }) => !/^x-/i.test(key)) };
  return new Entry({ key: '', line: document.line, value }, problems).form(
    SECTIONS,
    '"septet scenarios NAME" shows',
    'a scenario',
  );
}

const readProse = (entry: Entry | undefined): string | undefined =>
  entry && !isEmpty(entry.value) ? entry.text().trim() : undefined;

function readLimit(entry: Entry | undefined): Scenario['limit'] {
  const form = entry?.form(['time', 'events'], '{ time: 1h, events: 5000000 }');
  const time = form?.get('time')?.duration() ?? LIMITS.time.usual;
  if (time > LIMITS.time.most)
    form?.need('time').refuse(`a run may last at most ${showTime(LIMITS.time.most)}.`, 'Shorten it.');
  return { time, events: form?.get('events')?.count(1, LIMITS.events.most) ?? LIMITS.events.usual };
}

/**
 * Checks a scenario: a path, a name, or a text. Throws `TopologyError` with the line and a remedy for each mistake. Its
 * topology's plug-ins are loaded.
 */
export async function loadScenario(
  shipped: Registry,
  scenario: string | ScenarioSource,
  { live = false }: { readonly live?: boolean | undefined } = {},
): Promise<Scenario> {
  const given = typeof scenario === 'string' ? await findScenario(shipped, scenario) : scenario;
  const { file, content, directory = '' } = given;
  const problems = new Problems(file);
  try {
    const document = readDocument(textOf(content, problems), problems, { what: 'scenario', holdsData: true });
    problems.throwIfAny();
    const form = readSections(document, problems);
    const [title, description = ''] = ['title', 'description'].map((key) => readProse(form.get(key)));
    const [limit, seed] = [readLimit(form.get('limit')), form.get('seed')?.count(0, 2 ** 32 - 1) ?? 1];
    const source = await readTopology(shipped, form.need('topology'), given);
    const topology = await loadTopology(shipped, source);
    const context = new Context({
      ...topology,
      directory,
      longest: limit.time,
      conversations: await topology.registry.all('conversations'),
      fileProtocols: await topology.registry.all('fileProtocols'),
    });
    const steps = readSteps(form.need('steps'), context);
    const { cast } = context;
    for (const service of live ? [] : unsimulatedIn(topology.plan)) {
      const line = cast.named.get(service);
      if (line)
        problems.add(
          line,
          `${serviceId(service)} needs real sockets, so it cannot be simulated.`,
          'Run it with --live.',
        );
    }
    problems.throwIfAny();
    const name = nameOf(file);
    const inputs = [...[given, source].flatMap(({ path }) => path ?? []), ...topology.files, ...context.files];
    return { name, file, inputs, title: title ?? name, description, seed, limit, source, topology, cast, steps };
  } catch (error) {
    if (error instanceof Mistake) problems.throwIfAny();
    throw error;
  }
}
