import type * as service from '@septet/primitives/file';

/** Table 4.3/1. */
export const MESSAGE_TYPES = {
  ...{ SP: 1, SPR: 2, SL: 3, SLR: 4, OP: 5, OPR: 6, CL: 7, CLR: 8, RL: 9, RLR: 10, BT: 11, BTR: 12 },
  ...{ ET: 13, ETR: 14, DATA: 15, RA: 32, RAR: 33, CR: 34, CRR: 35, DL: 36, DLR: 37 },
};

export type MessageName = keyof typeof MESSAGE_TYPES;

type Tagged<Name extends string, Content = unknown> = Name extends unknown ? { readonly name: Name } & Content : never;

/** Requests of the file management structures. A message has the parameters of its primitive, less the local ones. */
export type ManagementRequest =
  | Tagged<'SL', service.FSelect>
  | Tagged<'CR', service.FCreate>
  | Tagged<'RA', service.FReadAttributes>
  | Tagged<'OP', service.FOpen>
  | Tagged<'RL' | 'DL' | 'CL' | 'BT', service.FRequest>;

export type ManagementResponse =
  | Tagged<'RAR', service.FAttributesResult>
  | Tagged<'OPR', service.FOpenResult>
  | Tagged<'SLR' | 'CRR' | 'RLR' | 'DLR' | 'CLR' | 'BTR', service.FResult>;

/** A message that has a type code. The file data of DATA travels beside it, as formatted data. */
export type CodedMessage =
  | Tagged<'SP', Pick<service.FConnect, 'protocol' | 'authentication' | 'grouping' | 'specialConventions'>>
  | Tagged<'SPR', Omit<service.FAccept, 'explanation'>>
  | ManagementRequest
  | ManagementResponse
  | Tagged<'ET' | 'ETR' | 'DATA'>;

/** A message that is mapped straight onto a presentation service (clause 4.4.9). */
export type MappedMessage =
  | Tagged<'RP' | 'RPR' | 'EG' | 'EGR'>
  | Tagged<'AT' | 'ATR', service.FTermination>
  | Tagged<'RT' | 'RTR', service.FRestart>
  | Tagged<'CK' | 'CKR', service.FCheckpoint>;

export function messageNamed(type: number | undefined): MessageName | undefined {
  return (Object.keys(MESSAGE_TYPES) as MessageName[]).find((name) => MESSAGE_TYPES[name] === type);
}
