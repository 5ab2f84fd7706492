import type { BuildOptions } from 'esbuild';

/** What the bundles that run in a browser have in common. */
export const forBrowsers = {
  tsconfig: 'tsconfig.pages.json',
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome120', 'firefox121', 'safari17'],
  metafile: true,
  logLevel: 'warning',
} as const satisfies BuildOptions;

/**
 * What the console's page shares with every panel: the name in its import map, and the name in our sources. Hooks work
 * only with the copy of Preact that renders them, so no panel may bring its own.
 */
export const SHARED_WITH_PANELS = [
  { name: 'preact', source: 'preact' },
  { name: 'preact/hooks', source: 'preact/hooks' },
  { name: 'preact/jsx-runtime', source: 'preact/jsx-runtime' },
  { name: 'septet/panel', source: '@septet/panel' },
] as const;
