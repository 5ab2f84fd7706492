import type { ConversationRules } from '@septet/gateway-api';

/** ECMA-72's reason for a disconnect that the remote user asked for. */
const NORMAL_DISCONNECT = 128;
/** The diagnostics of X.25 that say the same. */
const NORMAL_DIAGNOSTICS: readonly unknown[] = [0, 241];

export default [
  { service: 'file', plain: false },
  { service: 'session', selectorHelp: 'the called session address' },
  {
    service: 'transport',
    selectorHelp: 'the called TSAP',
    isChosen: ({ reason }) => reason === NORMAL_DISCONNECT,
    // Reason 0 does not say who gave up, so only the entity's own words tell a refusal from a failure below.
    isRefusal: ({ explanation }) => /^The (peer|called terminal) refused/.test(String(explanation)),
  },
  {
    service: 'network',
    isChosen: ({ reason, originator, released }) =>
      NORMAL_DIAGNOSTICS.includes(reason) && (originator === 'user' || released === true),
  },
  { service: 'circuit', isChosen: ({ explanation }) => explanation === undefined },
  // The link's selector is a parameter that only its provider fills in, from the LSAP that the sender names.
  {
    service: 'link',
    selectorHelp: 'the destination LSAP, as a number (default: 16)',
    selectorParameter: 'destinationLsap',
  },
] satisfies ConversationRules[];
