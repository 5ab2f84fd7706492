import { createReadStream, existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { examplesOf, findTopology, loadTopology, readExample, withChosenPlugins } from '@septet/client';
import type { TopologySource } from '@septet/client';
import { causeOf, Failure } from '@septet/command';
import type { Registry } from '@septet/registry';
import { didYouMean, LIMITS as FILE_LIMITS, serviceId } from '@septet/topology';
import { fold, Problems, quote, readDocument, textOf, writeDocument, type Value } from '@septet/topology/reading';
import { ACTIONS, type Verb } from './language/actions.ts';
import { Context } from './language/context.ts';
import { expectation } from './language/expectations.ts';
import { Entry, Mistake, type Form } from './language/form.ts';
import { LIMITS, showTime } from './limits.ts';
import { SCENARIO_VERSION, type Script } from './scenario.ts';
import type { Step } from './session.ts';
import { unsimulatedIn } from './stages/simulated.ts';

export type Scenario = Script<Step>;

/** A scenario that has been read, and not yet checked. `directory` is where the files that it names are looked for. */
export type ScenarioSource = TopologySource;

const SECTIONS = ['version', 'title', 'description', 'topology', 'seed', 'limit', 'steps'];
const VERBS: Readonly<Record<string, Verb>> = { ...ACTIONS, expect: expectation };
const SHOW_ONE = '"septet scenarios NAME" prints one.';
/** UTF-32 takes four octets for a character. */
const LARGEST_FILE = 4 * FILE_LIMITS.length;

const nameOf = (file: string): string => basename(file).replace(/\.ya?ml$/i, '');

/** The path of each scenario that a family brings, by its name. */
export async function scenariosOf(registry: Registry): Promise<Map<string, string>> {
  const paths = (await registry.all('scenarios')).map((url) => fileURLToPath(url));
  return new Map(paths.map((path) => [nameOf(path), path]));
}

async function readSource(path: string, file: string): Promise<ScenarioSource> {
  const content = await buffer(createReadStream(path, { end: LARGEST_FILE })).catch((error: unknown) => {
    throw new Failure(`Cannot read ${file}: ${causeOf(error)}.`);
  });
  if (content.length > LARGEST_FILE) {
    throw new Failure(`${file} is too large: a scenario may have at most ${FILE_LIMITS.length} characters.`);
  }
  // A pipe is in no folder of the user's.
  return {
    file,
    content,
    directory: resolve(statSync(path).isFile() && !path.startsWith('/dev/') ? dirname(path) : ''),
  };
}

/** Reads a path, or else the shipped scenario of that name. */
function findScenario(shipped: Registry, argument: string): Promise<ScenarioSource> {
  const isFile = existsSync(argument) && !statSync(argument).isDirectory();
  return isFile ? readSource(argument, argument) : readShippedScenario(shipped, argument);
}

/** A scenario of a shipped family, or of a chosen plug-in. */
export async function readShippedScenario(shipped: Registry, argument: string): Promise<ScenarioSource> {
  const name = argument.toLowerCase();
  const own = await scenariosOf(shipped);
  const known = own.has(name) ? own : await scenariosOf(await withChosenPlugins(shipped));
  const path = known.get(name);
  if (path) return readSource(path, basename(path));
  if (existsSync(argument) && statSync(argument).isDirectory()) {
    throw new Failure(`${argument} is a directory. Name the scenarios in it: ${join(argument, '*.yaml')}`);
  }
  const remedy = /[\\/]|\.ya?ml$/.test(argument) ? 'Check the path.' : didYouMean(argument, [...known.keys()]);
  throw new Failure(`There is no file or scenario named ${quote(argument)}.\n${remedy}`);
}

function readSections(document: Value, problems: Problems): Form {
  if (document.kind !== 'map')
    problems.fail(document.line, 'a scenario is a map with "topology" and "steps".', SHOW_ONE);
  const keyed = (name: string): Entry[] =>
    document.fields.filter(({ key }) => fold(key) === name).map((field) => new Entry(field, problems));
  const [[version], [hosts]] = [keyed('version'), keyed('hosts')];
  if (version && Number(version.text()) !== SCENARIO_VERSION) {
    const cause = `this release reads scenarios of version ${SCENARIO_VERSION}, not ${quote(version.text())}.`;
    version.refuse(cause, 'Correct the version, or upgrade Septet.');
  }
  hosts?.refuse('"hosts" belongs to a topology.', 'Indent it under "topology". To start a topology, use "septet up".');
  // As in a topology, these are places to keep anchors.
  const value = { ...document, fields: document.fields.filter(({ key }) => !/^x-/i.test(key)) };
  return new Entry({ key: '', line: document.line, value }, problems).form(
    SECTIONS,
    '"septet scenarios NAME" shows',
    'a scenario',
  );
}

function readLimit(entry: Entry | undefined): Scenario['limit'] {
  const form = entry?.form(['time', 'events'], '{ time: 1h, events: 5000000 }');
  const time = form?.get('time')?.duration() ?? LIMITS.time.usual;
  if (time > LIMITS.time.most)
    form?.need('time').refuse(`a run may last at most ${showTime(LIMITS.time.most)}.`, 'Shorten it.');
  return { time, events: form?.get('events')?.count(1, LIMITS.events.most) ?? LIMITS.events.usual };
}

/** A topology inside a scenario keeps its lines, so its errors are the scenario's. */
async function readTopology(
  shipped: Registry,
  entry: Entry,
  { file, directory }: ScenarioSource,
): Promise<TopologySource> {
  if (entry.value.kind === 'map') return { file, directory, content: writeDocument(entry.value) };
  const name = entry.text();
  const path = resolve(directory ?? '', name);
  const isFile = existsSync(path) && statSync(path).isFile();
  if (!isFile && /[\\/]|\.ya?ml$/i.test(name)) {
    entry.refuse(`there is no file ${quote(name)}.`, "Its path counts from the scenario's folder.");
  }
  try {
    if (!isFile) return await exampleNamed(shipped, name);
    return { ...(await findTopology(shipped, path)), file: isAbsolute(name) ? name : join(dirname(file), name) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const [cause = '', remedy] = error.message.split('\n');
    return entry.refuse(cause.replace(/^There/, 'there'), remedy);
  }
}

/** A file of that name in the working directory is not meant: a scenario reads the same wherever it is run from. */
async function exampleNamed(shipped: Registry, name: string): Promise<TopologySource> {
  const isShipped = (await examplesOf(shipped)).has(name.toLowerCase());
  return readExample(isShipped ? shipped : await withChosenPlugins(shipped), name.toLowerCase());
}

function readStep(item: Entry, context: Context): Step {
  const { value, problems } = item;
  const verbs = Object.keys(VERBS);
  if (value.kind !== 'map' || value.fields.length === 0) {
    item.refuse(
      'a step is a word, a colon and its details.',
      `Write it as "- wait: 2s". The words are: ${verbs.join(', ')}.`,
    );
  }
  const [entry, stray] = value.fields.map((field) => new Entry(field, problems)) as [Entry, Entry?];
  const verb = verbs.find((each) => each === fold(entry.key));
  if (!verb) return entry.refuse(`there is no step ${quote(entry.key)}.`, didYouMean(entry.key, verbs));
  if (stray) {
    const remedy = verbs.includes(fold(stray.key)) ? 'Start it with "- ".' : `Indent it further, under "${verb}".`;
    stray.refuse(`${quote(stray.key)} stands beside "${verb}", and a step has one word.`, remedy);
  }
  return {
    line: item.line,
    kind: verb === 'expect' ? 'expectation' : 'action',
    ...(VERBS[verb] as Verb)(entry, context),
  };
}

function readSteps(entry: Entry, context: Context): Step[] {
  if (entry.value.kind !== 'list' || entry.value.items.length === 0) {
    entry.refuse('"steps" must be a list with at least one step.', 'Start each with "- ".');
  }
  const items = entry.items();
  items[LIMITS.steps]?.refuse(`a scenario may have at most ${LIMITS.steps} steps.`, 'Split it.');
  const steps: Step[] = [];
  for (const item of items) {
    try {
      steps.push(readStep(item, context));
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      // Later steps build on what this one would have opened, and would only report the consequences.
      const opens =
        item.value.kind === 'map' &&
        !/^(expect|wait|fault|kill|command|release)$/i.test(item.value.fields[0]?.key ?? '');
      if (opens) break;
    }
  }
  return steps;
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
    const [title, description] = ['title', 'description'].map((key) => form.get(key)?.text().trim());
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
    return {
      name,
      file,
      title: title ?? name,
      description: description ?? '',
      seed,
      limit,
      source,
      topology,
      cast,
      steps,
    };
  } catch (error) {
    if (error instanceof Mistake) problems.throwIfAny();
    throw error;
  }
}
