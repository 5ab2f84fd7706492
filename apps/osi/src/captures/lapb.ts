import { along, Recent, type CaptureProtocol, type Explainer, type Handler } from '@septet/captures';
import { FCS_LENGTH } from '@septet/codecs/hdlc';
import { dissect } from '@septet/core';
import { frameDissector, type Modulo } from '@septet/osi/lapb';

/** The link type whose frames each follow an octet that gives their direction. */
const WITH_DIRECTION = 207;

/** LAPB as captures hold it, without flags or check sequence. It is modulo 8 until a SABME is seen. */
function lapbHandler(explainer: Explainer): Handler {
  const links = new Recent<{ modulo: Modulo }>(() => 0);
  return (octets, below) => {
    const modulo = links.get(below.path)?.modulo ?? 8;
    const dissection = dissect(frameDissector('lapb', { fcs: false, modulo }, 'x25'), octets);
    explainer.announce(dissection, octets, below);
    if (dissection.type.startsWith('SABM')) links.set(below.path, { modulo: dissection.type === 'SABME' ? 128 : 8 });
    // An I frame is a command, so its address tells its direction where the capture does not.
    const [source, destination] = octets[0] === 0x01 ? ['DTE', 'DCE'] : ['DCE', 'DTE'];
    const scope = below.source ? below : { ...below, source, destination };
    for (const { offset, length } of dissection.payloads) {
      explainer.explainNamed('lapb', 'x25', octets.subarray(offset, offset + length), scope);
    }
    return true;
  };
}

export const lapb: CaptureProtocol = {
  protocol: 'lapb',
  follow: lapbHandler,
  codes: { sita: [0x01] },
  linkTypes: {
    [WITH_DIRECTION]: (frame, scope) => ({
      pdu: frame.subarray(1),
      scope: along(scope, frame[0] ? 'outbound' : 'inbound'),
    }),
  },
  fcsLength: FCS_LENGTH,
  example: { onPrivateLink: true },
};
