// Draws docs/protocols/utilisation.svg, and prints its table: npx tsx apps/osi/tools/utilisation/main.ts
import { writeFileSync } from 'node:fs';
import { classicEstimate, saturate } from '@septet/osi/physical';

const STATIONS = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
const LABELLED = [2, 4, 8, 16, 32, 64];
const SERIES = [
  { frameLength: 1518, colour: '#0072b2' },
  { frameLength: 256, colour: '#009e73' },
  { frameLength: 64, colour: '#d55e00' },
];
/** Three seconds at 10 Mbit/s. */
const BIT_TIMES = 30_000_000;
const PLOT = { left: 60, right: 600, top: 50, bottom: 370 };
const DASHED = 'stroke-dasharray="6 5"';

const x = (stations: number): number => PLOT.left + ((Math.log2(stations) - 1) / 5) * (PLOT.right - PLOT.left);
const y = (share: number): number => PLOT.bottom - share * (PLOT.bottom - PLOT.top);
const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;

function line(points: readonly (readonly number[])[], colour: string, style = ''): string {
  const list = points.map((point) => point.map((value) => value.toFixed(1)).join(',')).join(' ');
  return `<polyline points="${list}" fill="none" stroke="${colour}" ${style}/>`;
}

function text(left: number, top: number, words: string, anchor = 'middle', colour = '#222'): string {
  return `<text x="${left.toFixed(1)}" y="${top.toFixed(1)}" text-anchor="${anchor}" fill="${colour}">${words}</text>`;
}

const shapes = [
  ...[0, 0.2, 0.4, 0.6, 0.8, 1].flatMap((share) => [
    line(
      [
        [PLOT.left, y(share)],
        [PLOT.right, y(share)],
      ],
      '#ddd',
    ),
    text(PLOT.left - 8, y(share) + 4, percent(share), 'end'),
  ]),
  ...LABELLED.map((stations) => text(x(stations), PLOT.bottom + 20, String(stations))),
  text((PLOT.left + PLOT.right) / 2, PLOT.bottom + 42, 'Saturated stations'),
  text(PLOT.left, 26, 'Utilisation', 'start'),
  line(
    [
      [260, 22],
      [290, 22],
    ],
    '#222',
    'stroke-width="2"',
  ),
  text(296, 26, 'simulated', 'start'),
  line(
    [
      [380, 22],
      [410, 22],
    ],
    '#222',
    DASHED,
  ),
  text(416, 26, 'Metcalfe and Boggs', 'start'),
];

console.log('| Frame | Stations | Simulated | Estimate | Frames in a row | Given up |\n|---|---|---|---|---|---|');
for (const { frameLength, colour } of SERIES) {
  const results = STATIONS.map((stations) => {
    const load = { stations, frameLength };
    return { stations, estimate: classicEstimate(load), ...saturate(load, BIT_TIMES) };
  });
  shapes.push(
    line(
      results.map(({ stations, utilisation }) => [x(stations), y(utilisation)]),
      colour,
      'stroke-width="2"',
    ),
    line(
      results.map(({ stations, estimate }) => [x(stations), y(estimate)]),
      colour,
      DASHED,
    ),
    text(PLOT.right + 8, y(results.at(-1)?.utilisation ?? 0) + 4, `${frameLength} octets`, 'start', colour),
  );
  for (const { stations, utilisation, estimate, run, abandoned } of results) {
    const cells = [
      frameLength,
      stations,
      percent(utilisation),
      percent(estimate),
      run.toFixed(0),
      percent(abandoned, 2),
    ];
    if ([2, 8, 64].includes(stations)) console.log(`| ${cells.join(' | ')} |`);
  }
}

const picture = [
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 700 425" font-family="sans-serif" font-size="14" role="img">',
  '<title>Utilisation of a saturated LAN, simulated and estimated</title>',
  '<rect width="700" height="425" fill="#fff"/>',
  ...shapes,
  '</svg>\n',
];
writeFileSync(new URL('../../../../docs/protocols/utilisation.svg', import.meta.url), picture.join('\n'));
