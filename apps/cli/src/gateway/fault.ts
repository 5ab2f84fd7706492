import { BusError, command } from '@septet/bus';
import { LiveRules, withNetwork } from '@septet/client';
import { Failure, formatTable, UsageError } from '@septet/command';
import { NO_FAULTS, type Faults, type RuleStatus } from '@septet/core';
import type { Registry } from '@septet/registry';
import { didYouMean, mediumNamed, type MediumPlan, type NetworkPlan } from '@septet/topology';
import { formatRules } from './rules.ts';

const RATES = ['loss', 'duplication', 'reordering', 'corruption'] as const;

type Options = Partial<
  Record<(typeof RATES)[number] | 'delay', string> & Record<'cut' | 'restore' | 'clear' | 'json', boolean>
>;

function numberIn(text: string, unit: string): number {
  return Number(new RegExp(`^(\\d*[.,]?\\d+) *(?:${unit})?$`).exec(text.trim())?.[1]?.replace(',', '.'));
}

function changeFrom(options: Options): Partial<Faults> {
  if (options.cut && (options.restore || options.clear))
    throw new UsageError('--cut contradicts --restore and --clear.');
  const change: { -readonly [Name in keyof Faults]?: Faults[Name] } = options.clear ? { ...NO_FAULTS } : {};
  for (const name of RATES) {
    const text = options[name];
    if (text === undefined) continue;
    const rate = numberIn(text, '%') / (text.includes('%') ? 100 : 1);
    if (!(rate <= 1)) throw new UsageError(`--${name} takes a rate from 0 to 1, such as 0.05 or 5%, not "${text}".`);
    change[name] = rate;
  }
  if (options.delay !== undefined) change.delay = numberIn(options.delay, 'ms');
  if (Number.isNaN(change.delay)) throw new UsageError(`--delay takes milliseconds, not "${options.delay}".`);
  if (options.cut || options.restore) change.cut = !options.restore;
  return change;
}

function findMedium(plan: NetworkPlan, name: string): MediumPlan {
  const { media, name: network } = plan;
  const medium = mediumNamed(plan, name);
  if (medium) return medium;
  throw new Failure(
    `The network ${network} has no medium or line "${name}".\n${didYouMean(
      name,
      media.map((each) => each.name),
    )}`,
  );
}

export async function fault(registry: Registry, name: string | undefined, options: Options): Promise<void> {
  const change = changeFrom(options);
  await withNetwork(registry, async ({ plan, bus }) => {
    const media = name === undefined ? plan.media : [findMedium(plan, name)];
    if (media.length !== 1 && Object.keys(change).length > 0) {
      throw new UsageError(`Name the medium or line to change: ${media.map((each) => each.name).join(', ')}.`);
    }
    const inForce = await Promise.all(
      media.map(async ({ name: medium, layer }) => ({
        medium,
        ...(await command<Faults>(bus, medium, layer, { name: 'faults', arguments: change })),
      })),
    );
    const live = new LiveRules(bus, plan);
    // The medium has been changed by now, so rules that cannot be reached fail only a command that was to clear them.
    const without = (error: unknown): RuleStatus[] => {
      if (options.clear && !(error instanceof BusError)) throw error;
      return [];
    };
    const all = options.json && !options.clear ? [] : await live.list({ recent: true }).catch(without);
    const rules = all.filter(({ rule }) => name === undefined || rule.on === media[0]?.name);
    const doomed = options.clear ? rules.filter(({ rule }) => rule.on === media[0]?.name) : [];
    for (const { id } of doomed) await live.clear(id);
    const left = rules.filter((rule) => !doomed.includes(rule));
    const rows = inForce.map((faults) => [
      faults.medium,
      faults.cut ? 'cut' : 'up',
      ...RATES.map((rate) => `${Number((100 * faults[rate]).toPrecision(6))}%`),
      `${faults.delay} ms`,
    ]);
    const headings = ['medium', 'state', ...RATES, 'delay'].map((heading) => heading.toUpperCase());
    console.log(options.json ? JSON.stringify(inForce) : formatTable([headings, ...rows]));
    if (!options.json && left.length > 0) console.log(`\n${formatRules(left)}`);
  });
}
