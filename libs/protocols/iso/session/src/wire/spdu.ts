export type TokenPosition = 'initiator' | 'acceptor' | 'acceptorChooses';

/** In the order of their codes in the token setting item. */
export const TOKEN_POSITIONS: readonly TokenPosition[] = ['initiator', 'acceptor', 'acceptorChooses'];

/** The most user data in any SPDU but DT, by protocol version, and in a CONNECT's ordinary parameter. */
export const MOST_USER_DATA = { 1: 512, 2: 10_240 } as const;

interface Carrier {
  readonly userData: Uint8Array;
  /** The enclosure item, which only a segment has. */
  readonly enclosure?: number | undefined;
}

interface Terms extends Carrier {
  /** One bit for each. */
  readonly versions: number;
  readonly requirements: number;
  readonly dataToken?: TokenPosition | undefined;
  /** The longest TSDU towards the acceptor and towards the initiator; 0 for no segmenting. */
  readonly tsduSizes: readonly [number, number];
  readonly callingSelector: Uint8Array;
  /** In an ACCEPT it is the responding one. */
  readonly calledSelector: Uint8Array;
}

export interface Connect extends Terms {
  readonly name: 'CN';
  /** More user data is to follow, in CONNECT DATA OVERFLOW SPDUs. */
  readonly overflow?: boolean;
}

export interface Accept extends Terms {
  readonly name: 'AC';
}

/** The SPDUs of the kernel and the half-duplex unit. */
export type Spdu =
  | Connect
  | Accept
  | ({ readonly name: 'RF'; readonly reason: number } & Carrier)
  | ({ readonly name: 'AB'; readonly ending: number } & Carrier)
  | ({ readonly name: 'GT'; readonly tokens: number } & Carrier)
  | ({ readonly name: 'PT'; readonly tokens: number } & Carrier)
  | ({ readonly name: 'DT' } & Carrier)
  | ({ readonly name: 'FN' } & Carrier)
  | ({ readonly name: 'DN' } & Carrier);
