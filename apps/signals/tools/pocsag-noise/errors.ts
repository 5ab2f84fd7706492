import { readFileSync } from 'node:fs';
import { seededRandom } from '@septet/core';
import type { PagingPrimitive, PagerPrimitive } from '@septet/primitives/paging';
import { createRegistry } from '@septet/registry';
import { resolveTopology, simulate } from '@septet/topology';
import family from '../../src/family.ts';

export interface Channel {
  readonly loss?: number;
  readonly corruption?: number;
}

/** What the monitor showed. A page is wrong unless that address was sent that text. */
export interface Tally {
  /** Right, and not marked as damaged. */
  right: number;
  damaged: number;
  /** Wrong, and marked only as corrected. */
  wrongCorrected: number;
  wrongUnmarked: number;
}

const EXAMPLE = new URL('../../../../deploy/topologies/pocsag.yaml', import.meta.url);
const PAGES_AT_ONCE = 5;
const layers = await createRegistry([family]).layers();

/**
 * Sends pages of 10 to 59 digits or letters through the example `pocsag` on the virtual clock, five at a time, so that
 * they share batches.
 */
export function tally(channel: Channel, pages: number, seed = 1): Tally {
  const { sim, node } = simulate(resolveTopology(readFileSync(EXAMPLE, 'utf8'), { layers }), { layers, seed });
  node('air').command({ name: 'faults', arguments: { corruption: 0, ...channel } });
  const random = seededRandom(seed + 1);
  const below = (limit: number): number => Math.floor(random() * limit);
  const result = { right: 0, damaged: 0, wrongCorrected: 0, wrongUnmarked: 0 };
  const sent = new Set<string>();
  sim.user<PagerPrimitive>('monitor/pocsag-pager').onPrimitive = ({ address, text, damaged, corrected }) => {
    if (damaged) result.damaged++;
    else if (sent.has(`${address} ${text}`)) result.right++;
    else result[corrected ? 'wrongCorrected' : 'wrongUnmarked']++;
  };
  const transmitter = sim.user<PagingPrimitive>('base/pocsag-transmitter');
  for (let count = 1; count <= pages; count++) {
    const [address, numeric] = [8 + below(2_000_000), count % 2 === 0];
    const alphabet = numeric ? '0123456789' : 'abcdefghijklmnopqrstuvwxyz';
    const text = Array.from({ length: 10 + below(50) }, () => alphabet[below(alphabet.length)]).join('');
    sent.add(`${address} ${text}`);
    transmitter.connect({ name: 'PAGE.request', address, text, numeric });
    if (count % PAGES_AT_ONCE === 0 || count === pages) sim.advance(20_000);
  }
  return result;
}
