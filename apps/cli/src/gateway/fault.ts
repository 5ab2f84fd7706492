import { command } from '@septet/bus';
import { withNetwork } from '@septet/client';
import { Failure, formatTable, UsageError } from '@septet/command';
import { NO_FAULTS, type Faults } from '@septet/core';
import type { Registry } from '@septet/registry';
import { didYouMean, type MediumPlan, type NetworkPlan } from '@septet/topology';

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

function findMedium({ media, name: network }: NetworkPlan, name: string): MediumPlan {
  const wanted = name.toLowerCase();
  const joins = ({ stations }: MediumPlan): boolean => {
    const hosts = stations.map((station) => station.split('/')[0]);
    return [hosts.join('-'), hosts.toReversed().join('-')].includes(wanted);
  };
  const medium = media.find((each) => each.name === wanted) ?? media.find(joins);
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
    const rows = inForce.map((faults) => [
      faults.medium,
      faults.cut ? 'cut' : 'up',
      ...RATES.map((rate) => `${Number((100 * faults[rate]).toPrecision(6))}%`),
      `${faults.delay} ms`,
    ]);
    const headings = ['medium', 'state', ...RATES, 'delay'].map((heading) => heading.toUpperCase());
    console.log(options.json ? JSON.stringify(inForce) : formatTable([headings, ...rows]));
  });
}
