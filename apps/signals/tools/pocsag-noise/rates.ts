// Prints the table of wrong pages in docs/protocols/pocsag.md: npx tsx apps/signals/tools/pocsag-noise/rates.ts
import { tally, type Channel } from './errors.ts';

const PAGES = 20_000;
const CHANNELS: Record<string, Channel> = {
  '`corruption: 0.05%`, as shipped': { corruption: 0.0005 },
  '`corruption: 0.3%`': { corruption: 0.003 },
  '`corruption: 1%`': { corruption: 0.01 },
  '`corruption: 3%`': { corruption: 0.03 },
  '`corruption: 6%`': { corruption: 0.06 },
  '`loss: 20%`': { loss: 0.2 },
  '`loss: 20%` and `corruption: 1%`': { loss: 0.2, corruption: 0.01 },
};

console.log('| Channel | Right | Marked damaged | Wrong, marked only as corrected | Wrong and unmarked |');
console.log('|---|---|---|---|---|');
for (const [name, channel] of Object.entries(CHANNELS)) {
  const figures = Object.values(tally(channel, PAGES)).map((count: number) => count.toLocaleString('en'));
  console.log(`| ${[name, ...figures].join(' | ')} |`);
}
