import type { ConversationRules } from '@septet/gateway-api';

export default [{ service: 'ncp', plain: false }] satisfies ConversationRules[];
