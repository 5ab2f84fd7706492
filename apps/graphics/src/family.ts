import { shippedExamples, type Family } from '@septet/registry';

/** Displays and tablets, on the OSI transport service. */
export default {
  name: 'graphics',
  layers: [
    { name: 'ngp', load: async () => (await import('@septet/graphics/ngp')).ngpLayer },
    { name: 'iiasa', load: async () => (await import('@septet/graphics/iiasa')).iiasaLayer },
    { name: 'tablet', load: async () => (await import('@septet/graphics/tablet')).tabletLayer },
  ],
  commands: () => import('./commands/index.ts'),
  views: () => import('./views/index.ts'),
  benchmarks: () => import('./bench/index.ts'),
  examples: shippedExamples('graphics'),
} satisfies Family;
