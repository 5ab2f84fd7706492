import { Recent, Unit, type CaptureProtocol } from '@septet/captures';
import {
  copyOf,
  decoded,
  doubting,
  flowOf,
  reverseFlowOf,
  type Explainer,
  type Handler,
  type Scope,
} from '@septet/captures';
import { dissect, type Dissection } from '@septet/core';
import { decodeTpdu, separate, transportDissector, type Tpdu } from '@septet/osi/transport';
import { keyOf, ONLY, TransportConnections } from './cotp-connections.ts';

type Data = Extract<Tpdu, { name: 'DT' }>;

/** With more DTs than this waiting for an earlier one, the capture has missed it. */
const MOST_EARLY = 256;

/** One direction of a transport connection. */
class Direction {
  readonly tsdu: Unit;
  private readonly early = new Map<number, Data>();
  private earlyOctets = 0;

  /** `next` is the number of the next DT, or nothing where DTs are not numbered. */
  constructor(
    private next: number | undefined,
    midStream: boolean,
  ) {
    this.tsdu = new Unit(midStream);
  }

  get weight(): number {
    return this.tsdu.weight + this.earlyOctets;
  }

  /** The DTs that are now in sequence: none for a retransmission, several when one fills a gap. */
  sequence(data: Data): Data[] {
    if (this.next === undefined) return [data];
    const modulus = data.format === 'extended' ? 2 ** 31 : 128;
    let { next } = this;
    const ahead = (number: number): number => (number - next + modulus) % modulus;
    if (ahead(data.number) >= modulus / 2 || this.early.has(data.number)) return [];
    this.early.set(data.number, ahead(data.number) === 0 ? data : { ...data, userData: data.userData.slice() });
    this.earlyOctets += data.userData.length;
    if (!this.early.has(next) && this.early.size > Math.min(MOST_EARLY, modulus / 4)) {
      next = (next + Math.min(...Array.from(this.early.keys(), ahead))) % modulus;
      this.tsdu.lose();
    }
    const ready: Data[] = [];
    for (let each = this.early.get(next); each; each = this.early.get(next)) {
      ready.push(each);
      this.early.delete(next);
      this.earlyOctets -= each.userData.length;
      next = (next + 1) % modulus;
    }
    this.next = next;
    return ready;
  }
}

const LENIENT = { tolerant: true, unchecked: true };
const SHORT_HEADER = 3;
const isShortData = (tpdu: Uint8Array): boolean => tpdu[0] === 2 && tpdu[1] === 0xf0 && tpdu.length > SHORT_HEADER;
/** By the last octet of the header. */
const shortHeaders: Dissection[] = [];

/** Nearly every TPDU in a capture of real equipment is a DT of class 0, so each such header is dissected only once. */
function dissectShortData(tpdu: Uint8Array): Dissection {
  const { protocol, type, summary, fields } = (shortHeaders[tpdu[2] ?? 0] ??= dissect(transportDissector, tpdu));
  return { protocol, type, summary, fields, payloads: [{ offset: SHORT_HEADER, length: tpdu.length - SHORT_HEADER }] };
}

/** Reports each TPDU of an NSDU, and puts TSDUs together if a protocol above is known. */
function cotpHandler(explainer: Explainer): Handler {
  const directions = new Recent<Direction>(({ weight }) => weight);

  const connections = new TransportConnections(explainer);

  const onData = (data: Data, scope: Scope): void => {
    const short = data.format === 'short';
    const key = keyOf(flowOf(scope), short ? ONLY : data.destination);
    const direction = directions.get(key) ?? directions.set(key, new Direction(short ? undefined : data.number, true));
    const { weight } = direction;
    for (const each of direction.sequence(data)) {
      const tsdu = direction.tsdu.add(each.userData, each.endOfTsdu);
      if (tsdu) explainer.explainData('cotp', tsdu.octets, doubting(scope, tsdu.doubtful));
    }
    directions.charge(direction.weight - weight);
  };

  const follow = (tpdu: Tpdu, scope: Scope): void => {
    if (tpdu.name === 'DT') return onData(tpdu, scope);
    if (tpdu.name === 'ED') return void explainer.explainData('cotp', tpdu.userData, scope);
    if (tpdu.name !== 'CC' && tpdu.name !== 'DR') return;
    const short = tpdu.name === 'CC' && tpdu.protocolClass < 2;
    for (const key of [
      keyOf(flowOf(scope), short ? ONLY : tpdu.destination),
      keyOf(reverseFlowOf(scope), short ? ONLY : tpdu.source),
    ]) {
      if (tpdu.name === 'DR') directions.delete(key);
      // Class 4 may repeat its CC after data has begun.
      else if (tpdu.protocolClass < 4 || !directions.get(key)) {
        directions.set(key, new Direction(tpdu.protocolClass === 0 || tpdu.noFlowControl ? undefined : 0, false));
      }
    }
  };

  return (nsdu, scope) => {
    let reported = false;
    for (const octets of (isShortData(nsdu) ? undefined : decoded(() => separate(nsdu))) ?? [nsdu]) {
      const dissection = isShortData(octets) ? dissectShortData(octets) : dissect(transportDissector, octets);
      if (dissection.error && scope.tentative) break;
      reported = true;
      // A damaged TPDU must not be taken for the start of a connection.
      const tpdu = dissection.error ? undefined : decodeTpdu(octets, LENIENT);
      const own = copyOf(scope);
      own.tentative = false;
      own.connection = connections.of(tpdu, scope) ?? scope.connection;
      explainer.announce(dissection, octets, own);
      if (tpdu && explainer.knowsAbove('cotp', scope)) follow(tpdu, own);
    }
    return reported;
  };
}

export const cotp: CaptureProtocol = {
  protocol: 'cotp',
  follow: cotpHandler,
  codes: { ip: [29], wireshark: ['ositp'] },
};
