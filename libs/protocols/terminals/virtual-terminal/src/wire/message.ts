import type { AreaWrite, Definition, Diagnostic, Enclosure, ExitAction, Parameter } from '@septet/primitives/vt';

/** Clause 3.3.5. Session primitives stand for DNQ, GTQ, RTQ, DLQ and ARQ, which have no octets of their own. */
export const MESSAGE_TYPES = {
  CNQ: 1,
  CNR: 2,
  RLQ: 3,
  RLR: 4,
  PNQ: 8,
  PNR: 9,
  CEQ: 10,
  CER: 11,
  NIQ: 24,
  NOQ: 25,
  NAQ: 26,
  NRQ: 27,
  NDQ: 66,
  NCQ: 67,
  FCQ: 68,
} as const;

export type MessageName = keyof typeof MESSAGE_TYPES;

/** Clauses 3.3.6.1 and 3.3.6.2. */
export const TYPES = {
  diagnostic: 1,
  transparentData: 2,
  protocolDefinition: 3,
  fixedParameters: 4,
  initialParameters: 5,
  destination: 9,
  specificParameters: 10,
  action: 15,
  identifierList: 16,
  parameterList: 17,
  specialConventions: 22,
  specialInformation: 23,
  areaInformation: 58,
  areaIdentifier: 59,
} as const;

/** Every parameter of any message. Each message has some of them. */
export interface Contents {
  readonly diagnostic?: Diagnostic;
  readonly transparentData?: Uint8Array;
  /** The outer protocol definition. */
  readonly fixed?: Definition;
  readonly specialConventions?: Uint8Array;
  /** The nested one. */
  readonly initial?: Definition;
  readonly destination?: Enclosure;
  readonly action?: ExitAction;
  readonly ids?: readonly string[];
  readonly parameters?: readonly Parameter[];
  readonly specialInformation?: Uint8Array;
  readonly writes?: readonly AreaWrite[];
  /** The protocol elements of NDQ. */
  readonly elements?: Uint8Array;
}

export type Message = { [Name in MessageName]: { readonly name: Name } & Contents }[MessageName];

export const ENCLOSURES: readonly Enclosure[] = ['null', 'transfer', 'negotiation'];
export const ACTIONS: readonly ExitAction[] = ['switch', 'restore'];
export const LONGEST_TRANSPARENT_DATA = 48;
