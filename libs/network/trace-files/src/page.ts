import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { svgOf } from '@septet/drawing';
import { installation } from '@septet/registry';
import { fold, ladderOf, titleOf, type Trace } from '@septet/traces';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';

export interface Folding {
  /** Repeats are not folded. Those of a capture never are. */
  readonly all?: boolean | undefined;
}

const asset = (name: string): string => readFileSync(join(installation.root, 'dist', 'trace-page', name), 'utf8');
const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
const showsAll = ({ summary }: Trace, { all }: Folding): boolean => all === true || summary.captured === true;

/** One page of HTML with the ladder and the inspector. Its policy forbids every request, and any script but its own. */
export function pageOf(trace: Trace, folding: Folding = {}): string {
  const [script, styles] = [asset('portable.js'), asset('portable.css')];
  const data = JSON.stringify({ ...trace, all: showsAll(trace, folding) }).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="content-security-policy" content="default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(styles)}; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
${renderToString(h('title', null, `${titleOf(trace.summary)} · Septet`))}
<style>${styles}</style>
<noscript>This page needs JavaScript.</noscript>
<main></main>
<script id="trace" type="application/json">${data}</script>
<!-- The script includes Preact, (c) Jason Miller, under the MIT licence. -->
<script>${script}</script>
</html>
`;
}

/** The ladder as SVG. */
export function pictureOf(trace: Trace, folding: Folding = {}): string {
  const ladder = ladderOf(trace.spans);
  return svgOf(ladder, showsAll(trace, folding) ? ladder.flights : fold(ladder.flights));
}
