import { shippedExamples, shippedScenarios, type Family } from '@septet/registry';

/** One-way bit streams: POCSAG paging, and the AES18 user data channel. */
export default {
  name: 'signals',
  layers: [
    { name: 'pocsag-transmitter', load: async () => (await import('@septet/signals/pocsag')).pocsagTransmitterLayer },
    { name: 'pocsag-pager', load: async () => (await import('@septet/signals/pocsag')).pocsagPagerLayer },
    { name: 'aes18-message', load: async () => (await import('@septet/signals/aes18')).aes18MessageLayer },
    { name: 'aes18-multiplexer', load: async () => (await import('@septet/signals/aes18')).aes18MultiplexerLayer },
    { name: 'broadcast', load: async () => (await import('@septet/signals/broadcast')).broadcastLayer },
  ],
  conversations: () => import('./conversations.ts'),
  commands: () => import('./commands/index.ts'),
  views: () => import('./views/index.ts'),
  benchmarks: () => import('./bench/index.ts'),
  examples: shippedExamples('pocsag', 'aes18'),
  scenarios: shippedScenarios('pocsag-correction'),
} satisfies Family;
