import type { Diagnostic } from '@septet/primitives/file';
import { failure } from '../wire/diagnostics.ts';
import type { ManagementRequest } from '../wire/messages.ts';
import { PARAMETER } from '../wire/parameters.ts';
import type { Entity, State, StructureName } from './entity.ts';

export interface Structure {
  readonly service: string;
  /** The states in which its request is valid, and the state after each kind of response. */
  readonly from: readonly State[];
  readonly success: State;
  readonly failure: State;
  /** Table D/5: the requests that may follow it in a group. */
  readonly next: readonly StructureName[];
  /** It belongs to the basic file management extension. */
  readonly extension?: true;
}

function structure(service: string, from: State[], success: State, failure: State, next: StructureName[]): Structure {
  return { service, from, success, failure, next };
}

const ON_FILE: StructureName[] = ['RL', 'DL', 'RA', 'OP'];
const extension = true;

/** Tables D/9 to D/12. A failed RL, DL or CL still closes its enclosure. */
// prettier-ignore
export const STRUCTURES: Readonly<Record<StructureName, Structure>> = {
  SL:      structure('F-SELECT-FILE',     ['noFile'],                  'fileSelected', 'noFile',       ON_FILE),
  CR: { ...structure('F-CREATE-FILE',     ['noFile'],                  'fileSelected', 'noFile',       ON_FILE), extension },
  RL:      structure('F-RELEASE-FILE',    ['fileSelected'],            'noFile',       'noFile',       ['SL', 'CR']),
  DL: { ...structure('F-DELETE-FILE',     ['fileSelected'],            'noFile',       'noFile',       ['SL', 'CR']), extension },
  RA: { ...structure('F-READ-ATTRIBUTES', ['fileSelected'],            'fileSelected', 'fileSelected', ON_FILE), extension },
  OP:      structure('F-OPEN-FILE',       ['fileSelected'],            'fileOpen',     'fileSelected', ['BT']),
  CL:      structure('F-CLOSE-FILE',      ['fileOpen', 'fileAborted'], 'fileSelected', 'fileSelected', ON_FILE),
  BT:      structure('F-BEGIN-DATA',      ['fileOpen'],                'data',         'fileOpen',     []),
};

/** The most requests in one group. */
export const LARGEST_GROUP = 64;

const BY_SERVICE = new Map(Object.entries(STRUCTURES).map(([name, { service }]) => [service, name as StructureName]));

/** The structure of a primitive such as `F-SELECT-FILE.request`. */
export function structureOf(primitive: string, kind: 'request' | 'response'): StructureName | undefined {
  return primitive.endsWith(kind) ? BY_SERVICE.get(primitive.slice(0, -kind.length - 1)) : undefined;
}

export function isStructure(name: string | undefined): name is StructureName {
  return name !== undefined && Object.hasOwn(STRUCTURES, name);
}

/** The entity can refuse it without its user, because a failure leaves every enclosure as it was. */
export function isRefusable(name: string | undefined): name is StructureName {
  return isStructure(name) && STRUCTURES[name].from.includes(STRUCTURES[name].failure);
}

/** What is wrong with a request, given what this connection has agreed. */
export function faultIn(request: ManagementRequest, { protocol, conventions }: Entity): Diagnostic | undefined {
  if (conventions.length === 0) {
    if (request.specialInformation.length > 0) return failure('illegalType', PARAMETER.specialInformation);
    const isNameless = (request.name === 'SL' || request.name === 'CR') && request.fileName === undefined;
    if (isNameless) return failure('unsetValue', PARAMETER.fileName);
  }
  if (request.name !== 'OP') return undefined;
  const { openIdentification, restartPosition } = request;
  if (openIdentification === undefined) {
    return restartPosition === undefined ? undefined : failure('unsetValue', PARAMETER.openIdentification);
  }
  return protocol.restart ? undefined : failure('unsupportedType', PARAMETER.openIdentification);
}

/** Clause 3.1.7: an answer may move a restart position back, but never on. */
export function isLater(answer: number | undefined, proposal: number | undefined): boolean {
  return answer !== undefined && proposal !== undefined && answer > proposal;
}
