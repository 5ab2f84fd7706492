import { shippedExamples, type Family } from '@septet/registry';

/** The ARPANET's sockets, and two of their users. The sockets stand on the OSI transport service. */
export default {
  name: 'arpanet',
  layers: [
    { name: 'iec', load: async () => (await import('@septet/arpanet/iec')).iecLayer },
    { name: 'ols-user', load: async () => (await import('@septet/arpanet/ols')).olsUserLayer },
    { name: 'ols', load: async () => (await import('@septet/arpanet/ols')).olsLayer },
    { name: 'ncp', load: async () => (await import('@septet/arpanet/ncp')).ncpLayer },
  ],
  conversations: () => import('./conversations.ts'),
  commands: () => import('./commands/index.ts'),
  views: () => import('./views/index.ts'),
  examples: shippedExamples('rsexec', 'ucsb-ols'),
} satisfies Family;
