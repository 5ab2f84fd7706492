import { shippedExamples, type Family } from '@septet/registry';

/** ECMA's virtual terminal, which stands on the OSI session service, and the Line Processor. */
export default {
  name: 'terminals',
  layers: [
    {
      name: 'virtual-terminal',
      load: async () => (await import('@septet/terminals/virtual-terminal')).virtualTerminalLayer,
    },
    { name: 'terminal-form', load: async () => (await import('@septet/terminals/virtual-terminal-users')).formLayer },
    {
      name: 'terminal-program',
      load: async () => (await import('@septet/terminals/virtual-terminal-users')).programLayer,
      module: async () => (await import('./program/terminal-program.module.ts')).default,
    },
    { name: 'line-processor', load: async () => (await import('@septet/terminals/line-processor')).lineProcessorLayer },
    {
      name: 'line-processor-host',
      load: async () => (await import('@septet/terminals/line-processor')).lineProcessorHostLayer,
    },
  ],
  commands: () => import('./commands/index.ts'),
  views: () => import('./views/index.ts'),
  benchmarks: () => import('./bench/index.ts'),
  examples: shippedExamples('virtual-terminal', 'line-processor'),
} satisfies Family;
