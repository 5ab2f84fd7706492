import { shippedExamples, shippedScenarios, type Family } from '@septet/registry';

/** RPCNET, from its line protocol up to remote files, spooling and terminals. */
export default {
  name: 'rpcnet',
  layers: [
    { name: 'rfa-client', load: async () => (await import('@septet/rpcnet/rfa')).rfaClientLayer },
    {
      name: 'rfa-server',
      load: async () => (await import('@septet/rpcnet/rfa')).rfaServerLayer,
      driver: async (context) => (await import('./rfa-server/file-system.ts')).createDriver(context),
    },
    {
      name: 'rpcnet-spool',
      load: async () => (await import('@septet/rpcnet/spool')).rpcnetSpoolLayer,
      driver: async (context) => (await import('./spool/spool-directory.ts')).createDriver(context),
    },
    { name: 'rpcnet-terminal', load: async () => (await import('@septet/rpcnet/terminal')).rpcnetTerminalLayer },
    {
      name: 'rpcnet-services',
      load: async () => (await import('@septet/rpcnet/services')).rpcnetServicesLayer,
      driver: async (context) => (await import('./services/manager-directory.ts')).createDriver(context),
    },
    { name: 'rpcnet-session', load: async () => (await import('@septet/rpcnet/session')).rpcnetSessionLayer },
    { name: 'rpcnet-switch', load: async () => (await import('@septet/rpcnet/switch')).rpcnetSwitchLayer },
    { name: 'rpcnet-routing', load: async () => (await import('@septet/rpcnet/routing')).rpcnetRoutingLayer },
    { name: 'rpcnet-link', load: async () => (await import('@septet/rpcnet/link')).rpcnetLinkLayer },
  ],
  conversations: () => import('./conversations.ts'),
  fileProtocols: () => import('./copy/index.ts'),
  probes: () => import('./probes.ts'),
  commands: () => import('./commands/index.ts'),
  benchmarks: () => import('./bench/index.ts'),
  examples: shippedExamples('rpcnet'),
  scenarios: shippedScenarios('rpcnet-rerouting'),
} satisfies Family;
