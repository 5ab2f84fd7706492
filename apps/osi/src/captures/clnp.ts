import { LINK_TYPES, Recent, type CaptureProtocol, type FrameReader } from '@septet/captures';
import { decoded, flowOf, type Explainer, type Handler, type Scope } from '@septet/captures';
import { OctetReader } from '@septet/core';
import {
  addSegment,
  assemble,
  beginReassembly,
  decodePdu,
  ES_IS,
  formatNsap,
  type Pdu,
  type Reassembly,
} from '@septet/osi/clnp';

const FULL_PROTOCOL = 0x81;
const INACTIVE_SUBSET = 0x00;
/** In place of a type, in Cisco's HDLC. */
const CISCO_OSI = 0xfefe;
/** The second octet of a TPDU of connectionless transport, which is not ours. */
const UNIT_DATA = 0x40;
/** Seconds after which an identifier is taken to stand for another data unit. */
const LONGEST_REASSEMBLY = 128;
/** What each segment costs beyond its data. */
const SEGMENT_WEIGHT = 512;

interface Pending {
  readonly reassembly: Reassembly;
  readonly began: number;
}

function clnpHandler(explainer: Explainer): Handler {
  const weigh = ({ reassembly }: Pending): number => reassembly.length + reassembly.pieces.length * SEGMENT_WEIGHT;
  const pending = new Recent(weigh);

  const reassemble = (pdu: Pdu, scope: Scope): Uint8Array | undefined => {
    const { segmentation } = pdu;
    if (!segmentation || (!segmentation.more && segmentation.offset === 0)) return pdu.data;
    const key = `${flowOf(scope)} ${segmentation.dataUnit}`;
    const known = pending.get(key);
    let reassembly = known && Math.abs(scope.time - known.began) < LONGEST_REASSEMBLY ? known.reassembly : undefined;
    if (!reassembly || !addSegment(reassembly, pdu, segmentation, null)) {
      reassembly = pending.set(key, { reassembly: beginReassembly(pdu, segmentation), began: scope.time }).reassembly;
      addSegment(reassembly, pdu, segmentation, null);
    }
    pending.charge(SEGMENT_WEIGHT);
    if (reassembly.missing > 0) return undefined;
    pending.charge(-weigh({ reassembly, began: 0 }));
    pending.delete(key);
    return assemble(reassembly);
  };

  const explainData = (data: Uint8Array | undefined, scope: Scope): void => {
    if (data) explainer.explainData('clnp', data, scope, data[1] === UNIT_DATA ? undefined : 'cotp');
  };

  return (octets, below) => {
    // The routing protocols share its LSAP.
    if (octets[0] === ES_IS) return explainer.explain('esis', octets, below);
    if (octets[0] !== FULL_PROTOCOL && octets[0] !== INACTIVE_SUBSET) return false;
    if (octets[0] === INACTIVE_SUBSET) {
      explainer.report('clnp', octets, below);
      explainData(octets.subarray(1), below);
      return true;
    }
    const pdu = decoded(() => decodePdu(octets.slice()));
    if (!pdu) return explainer.report('clnp', octets, below) !== undefined;
    const scope = {
      ...below,
      source: formatNsap(pdu.source),
      destination: formatNsap(pdu.destination),
      tentative: false,
    };
    explainer.report('clnp', octets, scope);
    if (pdu.type === 'DT') explainData(reassemble(pdu, scope), scope);
    return true;
  };
}

const behindCiscoHeader: FrameReader = (frame, scope) => {
  if (new OctetReader(frame, 2).uint16() !== CISCO_OSI) return undefined;
  // A router may put one octet of padding before an OSI PDU.
  const begins = (at: number): boolean => frame[at] === FULL_PROTOCOL || frame[at] === ES_IS;
  return { pdu: frame.subarray(begins(4) && !begins(5) ? 4 : 5), scope };
};

export const clnp: CaptureProtocol = {
  protocol: 'clnp',
  follow: clnpHandler,
  codes: { ppp: [0x23], ip: [80], loopback: [7] },
  linkTypes: { [LINK_TYPES.ciscoHdlc]: behindCiscoHeader },
};
