import { didYouMean } from '@septet/topology';
import { fold, quote } from '@septet/topology/reading';
import { LIMITS } from '../../limits.ts';
import type { Step } from '../../session.ts';
import type { Context } from '../context.ts';
import { DATA_KEYS } from '../data.ts';
import { Entry, Mistake } from '../form.ts';
import { copied, copy } from './copying.ts';
import { counter } from './counters.ts';
import { command, fault, kill, wait } from './operating.ts';
import { received, sent } from './pdus.ts';
import { abort, data, primitive, rejection } from './primitives.ts';
import { connect, issue, release, send } from './using.ts';
import type { Kind, Verb } from './verb.ts';

const KINDS: Readonly<Record<string, Kind>> = {
  ...Object.fromEntries(DATA_KEYS.map((key) => [key, data])),
  ...{ sent, received, primitive, abort, rejection, counter, copied },
};

const expect: Verb = (entry, context) => {
  const names = Object.keys(KINDS);
  const anyKey = [...new Set([...names, ...Object.values(KINDS).flatMap(({ keys }) => keys)])];
  const [name] = entry.form(anyKey, data.example).oneOf(names);
  const kind = KINDS[name] as Kind;
  const form = entry.form([name, ...kind.keys], kind.example, `an expectation of "${name}"`);
  return kind.read(form.need(name), form, context);
};

const VERBS: Readonly<Record<string, Verb>> = {
  connect,
  send,
  release,
  issue,
  copy,
  wait,
  fault,
  kill,
  command,
  expect,
};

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

export function readSteps(entry: Entry, context: Context): Step[] {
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
