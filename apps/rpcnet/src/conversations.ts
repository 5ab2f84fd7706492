import type { ConversationRules } from '@septet/gateway-api';

export default [
  { service: 'rfa', plain: false },
  { service: 'rpcnet-link', plain: false },
  { service: 'rpcnet-packet', plain: false },
  { service: 'rpcnet-session', plain: false },
  {
    service: 'rnam',
    selectorHelp: 'the RPCNET application',
    dialogue: {
      connect: async (stream, peer, { selector, keepOpen }) =>
        (await import('./commands/rnam-session.ts')).bind(stream, peer, selector, keepOpen),
      listen: async (stream, { selector, close }) =>
        (await import('./commands/rnam-session.ts')).invite(stream, selector, close),
    },
  },
] satisfies ConversationRules[];
