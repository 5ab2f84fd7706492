import { Recent, Unit, type CapturedConnection, type CaptureProtocol } from '@septet/captures';
import { copyOf, decoded, doubting, flowOf, type Explainer, type Handler, type Scope } from '@septet/captures';
import { dissectSpdus, separateSpdus, type RawSpdu } from '@septet/iso/session';

/** An empty GT and a DT without parameters. Nearly every TSDU begins so, and that is dissected only once. */
const PLAIN_DATA = Uint8Array.of(1, 0, 1, 0);
const PLAIN_DISSECTION = dissectSpdus(separateSpdus(PLAIN_DATA));
const isPlainData = (tsdu: Uint8Array): boolean =>
  tsdu.length > PLAIN_DATA.length && tsdu[0] === 1 && tsdu[1] === 0 && tsdu[2] === 1 && tsdu[3] === 0;

/** Reports the SPDUs of each TSDU, and puts segmented SSDUs together. */
function sessionHandler(explainer: Explainer): Handler {
  const segmented = new Recent<Unit>(({ weight }) => weight);
  /** On these, what is no SPDU is a malformed one, and not some other protocol. */
  const recognised = new WeakSet<CapturedConnection>();

  const reassemble = ({ type, beginning, end }: RawSpdu, data: Uint8Array, scope: Scope): Uint8Array | undefined => {
    const key = `${flowOf(scope)} ${scope.connection?.number} ${type === 'CDO' ? 'CN' : type}`;
    const unit = beginning ? segmented.set(key, new Unit(false)) : segmented.get(key);
    if (!unit) return undefined;
    const before = unit.weight;
    const whole = unit.add(data, end);
    segmented.charge(unit.weight - before);
    if (end) segmented.delete(key);
    return whole?.doubtful ? undefined : whole?.octets;
  };

  const explainSsdu = (carrier: string, data: Uint8Array, scope: Scope): void => {
    const above = copyOf(scope);
    above.tentative = false;
    above.carrier = carrier;
    explainer.explainData('ses', data, above, 'pres');
  };

  const explainPlainData = (tsdu: Uint8Array, scope: Scope): true => {
    const { protocol, type, summary, fields } = PLAIN_DISSECTION;
    const payloads = [{ offset: PLAIN_DATA.length, length: tsdu.length - PLAIN_DATA.length }];
    explainer.announce({ protocol, type, summary, fields, payloads }, tsdu, scope);
    explainSsdu(type, tsdu.subarray(PLAIN_DATA.length), scope);
    return true;
  };

  return (tsdu, scope) => {
    const { connection } = scope;
    const certain = !scope.tentative || (connection !== undefined && recognised.has(connection));
    if (certain && isPlainData(tsdu)) return explainPlainData(tsdu, scope);
    const spdus = decoded(() => separateSpdus(tsdu));
    if (!spdus) return certain && explainer.report('ses', tsdu, doubting(scope, false)) !== undefined;
    // Its code is zero, so too much else would pass for it.
    if (!certain && spdus[0]?.type === 'ER') return false;
    if (!certain && connection) recognised.add(connection);
    explainer.announce(dissectSpdus(spdus), tsdu, scope);
    for (const spdu of spdus) {
      const { offset = 0, length = 0 } = spdu.data ?? {};
      const whole = spdu.beginning && spdu.end;
      if (whole && length === 0) continue;
      const piece = tsdu.subarray(offset, offset + length);
      const data = whole ? piece : reassemble(spdu, piece, scope);
      if (data) explainSsdu(spdu.type, data, scope);
    }
    return true;
  };
}

export const session: CaptureProtocol = { protocol: 'ses', follow: sessionHandler, recognisedIn: ['cotp'] };
