import { shippedExamples, type Family } from '@septet/registry';

/** ISO's upper layers, as IEC 61850 substations use them, over any transport of the `osi` family. */
export default {
  name: 'iso',
  layers: [
    { name: 'mms', load: async () => (await import('@septet/iso/mms')).mmsLayer },
    { name: 'acse', load: async () => (await import('@septet/iso/acse')).acseLayer },
    { name: 'iso-presentation', load: async () => (await import('@septet/iso/presentation')).isoPresentationLayer },
    { name: 'iso-session', load: async () => (await import('@septet/iso/session')).isoSessionLayer },
  ],
  dissectors: () => import('./captures/dissectors.ts'),
  captureProtocols: () => import('./captures/index.ts'),
  conversations: () => import('./conversations.ts'),
  benchmarks: () => import('./bench/index.ts'),
  commands: () => import('./mms/commands.ts'),
  examples: shippedExamples('substation'),
} satisfies Family;
