import {
  decoded,
  doubting,
  type CapturedConnection,
  type CaptureProtocol,
  type Explainer,
  type Handler,
} from '@septet/captures';
import { examineS7, isS7 } from '@septet/iso/s7';

/** A PLC agrees to far fewer jobs at once. */
const MOST_JOBS = 32;

/** An answer does not repeat the addresses of its job, so this remembers them. */
function s7Handler(explainer: Explainer): Handler {
  const jobs = new WeakMap<CapturedConnection, Map<number, readonly string[]>>();
  return (octets, scope) => {
    if (scope.tentative && !isS7(octets)) return false;
    const { connection } = scope;
    const open = (connection && jobs.get(connection)) ?? new Map<number, readonly string[]>();
    const examined = decoded(() => examineS7(octets, (reference) => open.get(reference)));
    if (!examined) return explainer.report('s7comm', octets, doubting(scope, false)) !== undefined;
    const { dissection, reference, addresses } = examined;
    explainer.announce(dissection, octets, scope);
    if (dissection.type !== 'Userdata') open.delete(reference);
    if (open.size >= MOST_JOBS) open.clear();
    if (connection && addresses.length > 0) jobs.set(connection, open.set(reference, addresses));
    return true;
  };
}

export const s7: CaptureProtocol = { protocol: 's7comm', follow: s7Handler, recognisedIn: ['cotp'] };
