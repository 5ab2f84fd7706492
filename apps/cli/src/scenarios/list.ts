import { withChosenPlugins } from '@septet/client/offline';
import { formatTable } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { loadScenario, readShippedScenario, scenariosOf } from '@septet/scenarios';

export async function scenarios(
  shipped: Registry,
  name: string | undefined,
  { json }: { json?: boolean },
): Promise<void> {
  if (name) return void process.stdout.write((await readShippedScenario(shipped, name)).content);
  const summaries = [];
  for (const each of (await scenariosOf(await withChosenPlugins(shipped))).keys()) {
    const { title, description } = await loadScenario(shipped, await readShippedScenario(shipped, each), {
      live: true,
    });
    summaries.push({ name: each, title, description });
  }
  if (json) console.log(JSON.stringify(summaries, null, 2));
  else console.log(formatTable(summaries.map((each) => [each.name, each.title].map(printable))));
}
