import type { ConversationRules } from '@septet/gateway-api';

export default [{ service: 'framing', plain: false }] satisfies ConversationRules[];
