import type { ConversationRules } from '@septet/gateway-api';

export default [
  { service: 'iso-session', selectorHelp: 'the called session selector' },
  { service: 'iso-presentation', selectorHelp: 'the called presentation selector' },
  { service: 'acse', selectorHelp: 'the called presentation selector' },
  { service: 'mms', plain: false },
] satisfies ConversationRules[];
