import { Recent, Unit, type CaptureProtocol } from '@septet/captures';
import { decoded, flowOf, reverseFlowOf, type Explainer, type Handler, type Scope } from '@septet/captures';
import { hash } from '@septet/core';
import { decodePacket, dissectPadData, protocolOfCall, type Packet } from '@septet/osi/x25';

type Data = Extract<Packet, { name: 'DATA' }>;

/** What reads the data of a call, by the protocol that its user data names. */
const READERS: Readonly<Record<string, string>> = {
  'X.29': 'x29',
  'T.70': 'cotp',
  transport: 'cotp',
  CLNP: 'clnp',
  'ES-IS': 'clnp',
  IPv6: 'ip',
  IP: 'ip',
};
const CLNP = 0x81;
const CONNECT_CODES = [0xe0, 0xd0];

/** One direction of a virtual circuit. */
interface Direction {
  readonly nsdu: Unit;
  protocol: string | undefined;
  /** The P(S) of the next packet, once it is known. */
  next: number | undefined;
  /** A digest of the last packet with each P(S), by which to know it when the link sends it again. */
  readonly digests: number[];
}

/** Whether a packet is new. After packets that the capture missed, the unit in hand is lost. */
function isNew(direction: Direction, { sendSequence, modulo, userData }: Data): boolean {
  const digest = hash(userData);
  if (direction.next !== undefined && sendSequence !== direction.next) {
    if (direction.digests[sendSequence] === digest) return false;
    direction.nsdu.lose();
  }
  direction.digests[sendSequence] = digest;
  direction.next = (sendSequence + 1) % modulo;
  return true;
}

/** A call need not name its protocol, but transport begins with a CR or CC whose header fills most of the unit. */
function opensTransport(nsdu: Uint8Array): boolean {
  const [lengthIndicator = 0, code = 0] = nsdu;
  return CONNECT_CODES.includes(code & 0xf0) && lengthIndicator >= 6 && nsdu.length - lengthIndicator <= 33;
}

/** A call that carries datagrams may be much older than the capture. Each PDU gives its version and its own length. */
function isDatagram(nsdu: Uint8Array): boolean {
  const [identifier, , version, , , high = 0, low = 0] = nsdu;
  return identifier === CLNP && version === 1 && high * 256 + low === nsdu.length;
}

const guessProtocol = (nsdu: Uint8Array): string | undefined =>
  isDatagram(nsdu) ? 'clnp' : opensTransport(nsdu) ? 'cotp' : undefined;

/** Reports each packet, and joins the packets of an M-bit sequence. */
function x25Handler(explainer: Explainer): Handler {
  const directions = new Recent<Direction>(({ nsdu }) => nsdu.weight);
  const start = (key: string, protocol: string | undefined, next: number | undefined): Direction =>
    directions.set(key, { nsdu: new Unit(next === undefined), protocol, next, digests: [] });

  const onData = (data: Data, scope: Scope): void => {
    const direction = directions.get(flowOf(scope)) ?? start(flowOf(scope), undefined, undefined);
    if (!isNew(direction, data)) return;
    const before = direction.nsdu.weight;
    const nsdu = direction.nsdu.add(data.userData, !data.more);
    directions.charge(direction.nsdu.weight - before);
    if (!nsdu) return;
    const { octets, doubtful } = nsdu;
    const { protocol } = direction;
    if (data.qualifier) {
      // Without the call, a well-formed message is still most likely a PAD's.
      if (!protocol || protocol === 'x29') explainer.explain('x29', octets, { ...scope, tentative: !protocol });
    } else if (protocol === 'x29' && !explainer.knowsAbove('x25', scope)) {
      if (octets.length > 0) explainer.announce(dissectPadData(octets), octets, scope);
    } else {
      const guess = protocol ? undefined : guessProtocol(octets);
      const above = { ...scope, tentative: doubtful || guess !== undefined };
      if (explainer.explainData('x25', octets, above, guess ?? protocol)) direction.protocol ??= guess;
    }
  };

  return (octets, below) => {
    const dissection = explainer.report('x25', octets, below);
    if (!dissection || dissection.error) return dissection !== undefined;
    const packet = decoded(() => decodePacket(octets));
    // It manages the interface, and belongs to no call.
    if (!packet) return true;
    const scope = { ...below, path: `${below.path} ${packet.channel}` };
    if (packet.name === 'DATA') onData(packet, scope);
    for (const key of [flowOf(scope), reverseFlowOf(scope)]) {
      if (packet.name === 'CALL') start(key, READERS[protocolOfCall(packet.userData) ?? ''], 0);
      else if (packet.name === 'RESET') start(key, directions.get(key)?.protocol, 0);
    }
    return true;
  };
}

export const x25: CaptureProtocol = {
  protocol: 'x25',
  follow: x25Handler,
  codes: { etherType: [0x0805], wireshark: ['x.25'] },
  example: { below: 'cotp' },
};
