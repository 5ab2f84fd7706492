// Draws docs/protocols/pocsag-noise.svg, and prints its figures: npx tsx apps/signals/tools/pocsag-noise/main.ts
import { writeFileSync } from 'node:fs';
import { compare, type Score } from './compare.ts';

const PAGES = 100;
const LEVELS = Array.from({ length: 14 }, (_, step) => -14 + 2 * step);
const DECODERS = { septet: ['Septet', '#0072b2'], multimon: ['multimon-ng', '#d55e00'] } as const;
const [WIDTH, TOP, BOTTOM] = [250, 60, 260];

const y = (pages: number): number => BOTTOM - (Math.min(pages, PAGES) * (BOTTOM - TOP)) / PAGES;
const label = (left: number, top: number, words: string | number, style = ''): string =>
  `<text x="${left}" y="${top}" ${style}>${words}</text>`;

function panel(baud: number, left: number): string[] {
  const x = (step: number): number => Math.round(left + (step * WIDTH) / (LEVELS.length - 1));
  const results = LEVELS.map((decibels) => compare(baud, decibels, PAGES));
  console.log(`${baud} bit/s`);
  console.table(
    Object.fromEntries(
      results.map((each, step) => [
        `${LEVELS[step]} dB`,
        { ...each.septet, theirs: each.multimon.recovered, 'their spurious': each.multimon.spurious },
      ]),
    ),
  );
  const curve = (decoder: keyof typeof DECODERS, measure: keyof Score, style: string): string => {
    const points = results.map((each, step) => `${x(step)},${y(each[decoder][measure])}`).join(' ');
    return `<polyline points="${points}" fill="none" stroke="${DECODERS[decoder][1]}" stroke-width="2" ${style}/>`;
  };
  return [
    label(left + WIDTH / 2, TOP - 10, `${baud} bit/s`),
    ...[0, 50, 100].map(
      (pages) => `<path d="M${left} ${y(pages)}h${WIDTH}" stroke="#ddd"/>${label(left - 16, y(pages) + 4, pages)}`,
    ),
    ...LEVELS.flatMap((decibels, step) => (decibels % 6 === 0 ? label(x(step), BOTTOM + 18, decibels) : [])),
    ...(['multimon', 'septet'] as const).flatMap((decoder) => [
      curve(decoder, 'recovered', ''),
      curve(decoder, 'spurious', 'stroke-dasharray="3 4"'),
    ]),
  ];
}

const shapes = [
  ...[512, 1200, 2400].flatMap((baud, index) => panel(baud, 40 + index * (WIDTH + 50))),
  ...Object.values(DECODERS).map(([name, colour], index) =>
    label(700 + 110 * index, 22, name, `fill="${colour}" font-weight="bold"`),
  ),
  label(20, 22, `Pages recovered of ${PAGES} (solid), and false pages (dotted)`, 'text-anchor="start"'),
  label(460, BOTTOM + 42, 'Signal to noise over the whole audio band, in dB'),
];
const opening =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 910 315" font-family="sans-serif" font-size="13" text-anchor="middle">';
writeFileSync(
  new URL('../../../../docs/protocols/pocsag-noise.svg', import.meta.url),
  [opening, '<rect width="910" height="315" fill="#fff"/>', ...shapes, '</svg>\n'].join('\n'),
);
