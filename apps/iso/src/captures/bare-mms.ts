import { doubting, type CapturedConnection, type CaptureProtocol } from '@septet/captures';
import { isElement } from '@septet/iso/codecs/ber';

const CONTEXT_CLASS = 0x80;
const LAST_PDU_TAG = 13;

/** One element with the tag of an MMS PDU. An empty one is too little to go by. */
function looksLikeMms(tsdu: Uint8Array): boolean {
  const first = tsdu[0] ?? 0;
  return (first & 0xc0) === CONTEXT_CLASS && (first & 0x1f) <= LAST_PDU_TAG && tsdu.length > 2 && isElement(tsdu);
}

/** Some test tools and old profiles put MMS straight on transport. This only finds it there, and reports nothing itself. */
export const bareMms: CaptureProtocol = {
  protocol: 'bare mms',
  recognisedIn: ['cotp'],
  follow(explainer) {
    const recognised = new WeakSet<CapturedConnection>();
    return (tsdu, scope) => {
      const { connection } = scope;
      const certain = connection !== undefined && recognised.has(connection);
      const found = looksLikeMms(tsdu) && explainer.explain('mms', tsdu, doubting(scope, !certain));
      if (found && connection) recognised.add(connection);
      return found;
    };
  },
};
