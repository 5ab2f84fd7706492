import { LiveRules, withChosenPlugins, withNetwork } from '@septet/client';
import { Failure, formatTable, UsageError } from '@septet/command';
import { printable, type RuleStatus } from '@septet/core';
import type { Registry } from '@septet/registry';
import { parseRule, placeRule, RuleError } from '@septet/topology';

interface Output {
  readonly json?: boolean;
}

/** A rule's keys are its options here. */
function asUsage<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    const asOptions = (text: string): string =>
      printable(text)
        .replace(
          /(?:an? )?"(on|from|to|protocol|where|nth|every|chance|seed|after|for|by|jitter|behind|field|bits|mask)"/g,
          '--$1',
        )
        .replace(/(?:a )?"bitRate"/g, '--bit-rate');
    throw new UsageError(`Wrong rule: ${asOptions(error.fault)}\n${asOptions(error.remedy)}`);
  }
}

export function formatRules(rules: readonly RuleStatus[]): string {
  const rows = rules.map(({ id, state, seen, struck, description }) => [
    `${id}`,
    state,
    `${seen}`,
    `${struck}`,
    printable(description),
  ]);
  return formatTable([['RULE', 'STATE', 'SEEN', 'STRUCK', 'DOES'], ...rows]);
}

export async function addRule(registry: Registry, data: object, { json }: Output): Promise<void> {
  const rule = asUsage(() => parseRule(data));
  await withNetwork(registry, async ({ plan, bus }) => {
    const layers = await (await withChosenPlugins(registry)).layers();
    const added = await new LiveRules(bus, plan).add(asUsage(() => placeRule(rule, plan, layers)));
    console.log(json ? JSON.stringify(added) : `Rule ${added.id}: ${printable(added.description)}`);
  });
}

export async function listRules(registry: Registry, { json }: Output): Promise<void> {
  await withNetwork(registry, async ({ plan, bus }) => {
    const rules = await new LiveRules(bus, plan).list();
    if (json) console.log(JSON.stringify(rules));
    else if (rules.length > 0) console.log(formatRules(rules));
    else console.error('There are no rules. "septet fault add" sets one.');
  });
}

export async function clearRule(registry: Registry, number: string | undefined, { json }: Output): Promise<void> {
  if (number !== undefined && !/^\d{1,9}$/.test(number)) {
    throw new UsageError(`Give a rule's number, as "septet fault list" shows it, not "${printable(number)}".`);
  }
  await withNetwork(registry, async ({ plan, bus }) => {
    const cleared = await new LiveRules(bus, plan).clear(number === undefined ? undefined : Number(number));
    if (number !== undefined && cleared.length === 0)
      throw new Failure(`There is no rule ${number}.\nSee "septet fault list".`);
    if (json) return console.log(JSON.stringify(cleared));
    for (const { id, description } of cleared) console.log(`Cleared rule ${id}: ${printable(description)}`);
    if (cleared.length === 0) console.error('There were no rules.');
  });
}
