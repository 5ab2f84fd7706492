// The requests and responses of the confirmed services (ISO 9506-2, clauses 10 and 14, and annex D for files).
import { context, encode, UNIVERSAL, type Element, type Member, type Tag } from '@septet/iso/codecs/ber';
import type { FileEntry } from '@septet/primitives/mms';
import { codeOf, nameOf, OBJECT_CLASSES } from './codes.ts';
import { decodeData, decodeFailure, decodeResult, encodeData, encodeResult } from './data.ts';
import * as names from './names.ts';
import type { Request, Response } from './pdu.ts';
import { decodeGeneralizedTime, encodeGeneralizedTime } from './times.ts';
import { decodeType, encodeType, int32Of } from './type.ts';

export interface Codec<Body> {
  /** The service, as its tag is named. */
  readonly service: string;
  encode(body: Body, tag: Tag): Uint8Array;
  decode(element: Element): Body;
}

type Codecs = {
  readonly [P in Request | Response as P['name']]: Codec<Omit<P, 'name' | 'invokeId'>>;
};

const { boolean, constructed, integer, nothing, sequence, text } = encode;
const [T0, T1, T2] = [context(0), context(1), context(2)];
const explicit = (tag: Tag, element: Uint8Array): Uint8Array => constructed(tag, [element]);

/** The codec of a SEQUENCE, or of a CHOICE, which takes an explicit tag. */
function members<Body>(service: string, write: (body: Body) => Member[], decode: Codec<Body>['decode']): Codec<Body> {
  return { service, encode: (body, tag) => constructed(tag, write(body)), decode };
}

const empty = (service: string): Codec<object> => ({
  service,
  encode: (_body, tag) => nothing(tag),
  decode: () => ({}),
});

const fileHandle = (service: string): Codec<{ handle: number }> => ({
  service,
  encode: ({ handle }, tag) => integer(handle, tag),
  decode: (element) => ({ handle: int32Of(element) }),
});

export function uint32Of(element: Element): number {
  const number = element.integer();
  if (number < -(2 ** 31) || number >= 2 ** 32) throw element.fault('does not fit 32 bits');
  // Some devices leave out the zero octet that keeps a large unsigned number from being negative.
  return number < 0 ? number + 256 ** Math.min(4, element.end - element.start) : number;
}

function encodeScope(scope: string): Uint8Array {
  return scope === '' ? nothing(T0) : scope === names.ASSOCIATION ? nothing(T2) : text(scope, T1);
}

export function decodeScope(scope: Element): string {
  return scope.choice === 1 ? scope.text() : scope.choice === 2 ? names.ASSOCIATION : '';
}

/** A name may come in several parts. They are joined as a path, and a path is always sent whole. */
export const decodePath = (name: Element): string =>
  name.children
    .map((part) => part.text())
    .reduce((path, part) => path + (/(^|[\\/])$/.test(path) ? '' : '/') + part, '');

const encodePath = (path: string | undefined, tag: Tag): Member =>
  path !== undefined && explicit(tag, text(path, UNIVERSAL.graphicString));

const optionalPath = (name: Element | undefined): string | undefined => name && decodePath(name);

function encodeAttributes({ size, modified }: Omit<FileEntry, 'path'>): Uint8Array {
  return constructed(T1, [integer(size, T0), modified !== undefined && text(encodeGeneralizedTime(modified), T1)]);
}

function decodeAttributes(owner: Element): Omit<FileEntry, 'path'> {
  const attributes = owner.need(T1, 'attributes');
  const modified = attributes.find(T1)?.text();
  return { size: uint32Of(attributes.need(T0, 'size')), modified: modified && decodeGeneralizedTime(modified) };
}

/** The list's tag is explicit, but there are devices that take it as implicit. */
export function entriesOf(list: Element): readonly Element[] {
  const [first] = list.children;
  return first && first.children[0]?.tag !== T0 ? first.children : list.children;
}

export const CODECS: Codecs = {
  'M-STATUS.request': { service: 'status', encode: (_body, tag) => boolean(false, tag), decode: () => ({}) },
  'M-STATUS.confirm': members(
    'status',
    ({ logicalStatus, physicalStatus }) => [integer(logicalStatus, T0), integer(physicalStatus, T1)],
    (body) => ({
      logicalStatus: uint32Of(body.need(T0, 'logical status')),
      physicalStatus: uint32Of(body.need(T1, 'physical status')),
    }),
  ),

  'M-IDENTIFY.request': empty('identify'),
  'M-IDENTIFY.confirm': members(
    'identify',
    ({ vendor, model, revision }) => [text(vendor, T0), text(model, T1), text(revision, T2)],
    (body) => ({
      vendor: body.need(T0, 'vendor').text(),
      model: body.need(T1, 'model').text(),
      revision: body.need(T2, 'revision').text(),
    }),
  ),

  'M-GET-NAME-LIST.request': members(
    'getNameList',
    ({ objectClass, scope, continueAfter }) => [
      explicit(T0, integer(codeOf(OBJECT_CLASSES, objectClass), T0)),
      explicit(T1, encodeScope(scope)),
      continueAfter !== undefined && text(continueAfter, T2),
    ],
    (body) => ({
      objectClass: nameOf(OBJECT_CLASSES, body.need(T0, 'object class').inner.integer()),
      scope: decodeScope(body.need(T1, 'scope').inner),
      continueAfter: body.find(T2)?.text(),
    }),
  ),
  'M-GET-NAME-LIST.confirm': members(
    'getNameList',
    (body) => [
      constructed(
        T0,
        body.names.map((name) => text(name)),
      ),
      boolean(body.moreFollows, T1),
    ],
    (body) => ({
      names: body.need(T0, 'names').children.map((name) => name.text()),
      moreFollows: body.find(T1)?.boolean() ?? true,
    }),
  ),

  'M-READ.request': members(
    'read',
    (body) => [body.specificationWithResult && boolean(true, T0), explicit(T1, names.encodeSelection(body))],
    (body) => ({
      ...names.decodeSelection(body.need(T1, 'variables').inner),
      specificationWithResult: body.find(T0)?.boolean(),
    }),
  ),
  'M-READ.confirm': members(
    'read',
    (body) => [
      (body.list !== undefined || body.variables.length > 0) && explicit(T0, names.encodeSelection(body)),
      constructed(T1, body.results.map(encodeResult)),
    ],
    (body) => {
      const selection = body.find(T0);
      const results = body.need(T1, 'results').children.map(decodeResult);
      return { ...(selection ? names.decodeSelection(selection.inner) : { variables: [] }), results };
    },
  ),

  'M-WRITE.request': members(
    'write',
    (body) => [
      names.encodeSelection(body),
      constructed(
        T0,
        body.values.map((value) => encodeData(value)),
      ),
    ],
    (body) => ({
      ...names.decodeSelection(body.at(0, 'variables')),
      values: body.at(1, 'values').children.map((value) => decodeData(value)),
    }),
  ),
  'M-WRITE.confirm': members(
    'write',
    ({ results }) => results.map(encodeResult),
    (body) => ({
      variables: [],
      results: body.children.map((result) => (result.choice === 0 ? { failure: decodeFailure(result) } : {})),
    }),
  ),

  'M-GET-VARIABLE-ACCESS-ATTRIBUTES.request': members(
    'getVariableAccessAttributes',
    ({ object }) => [explicit(T0, names.encodeName(object))],
    ({ inner }) => ({ object: inner.choice === 0 ? names.decodeName(inner.inner) : names.UNNAMED }),
  ),
  'M-GET-VARIABLE-ACCESS-ATTRIBUTES.confirm': members(
    'getVariableAccessAttributes',
    ({ deletable, type }) => [boolean(deletable, T0), type && explicit(T2, encodeType(type))],
    (body) => ({ deletable: body.find(T0)?.boolean() ?? false, type: decodeType(body.need(T2, 'type').inner) }),
  ),

  'M-DEFINE-NAMED-VARIABLE-LIST.request': members(
    'defineNamedVariableList',
    ({ list, variables }) => [names.encodeName(list), names.encodeVariables(variables, T0)],
    (body) => ({
      list: names.decodeName(body.at(0, 'name')),
      variables: body.at(1, 'variables').children.map(names.decodeVariable),
    }),
  ),
  'M-DEFINE-NAMED-VARIABLE-LIST.confirm': empty('defineNamedVariableList'),

  'M-GET-NAMED-VARIABLE-LIST-ATTRIBUTES.request': members(
    'getNamedVariableListAttributes',
    ({ object }) => [names.encodeName(object)],
    ({ inner }) => ({ object: names.decodeName(inner) }),
  ),
  'M-GET-NAMED-VARIABLE-LIST-ATTRIBUTES.confirm': members(
    'getNamedVariableListAttributes',
    ({ deletable, variables }) => [boolean(deletable, T0), names.encodeVariables(variables, T1)],
    (body) => ({
      deletable: body.find(T0)?.boolean() ?? false,
      variables: body.need(T1, 'variables').children.map(names.decodeVariable),
    }),
  ),

  'M-DELETE-NAMED-VARIABLE-LIST.request': members(
    'deleteNamedVariableList',
    ({ lists, scope }) => {
      if (scope === undefined) return [integer(0, T0), constructed(T1, lists.map(names.encodeName))];
      const extent = scope === names.ASSOCIATION ? 1 : scope === '' ? 3 : 2;
      return [integer(extent, T0), extent === 2 && text(scope, T2)];
    },
    (body) => {
      const extent = body.find(T0)?.integer() ?? 0;
      if (extent === 0) return { lists: body.find(T1)?.children.map(names.decodeName) ?? [] };
      if (extent < 0 || extent > 3) throw body.fault('has an unknown scope');
      return {
        lists: [],
        scope: extent === 1 ? names.ASSOCIATION : extent === 2 ? body.need(T2, 'domain').text() : '',
      };
    },
  ),
  'M-DELETE-NAMED-VARIABLE-LIST.confirm': members(
    'deleteNamedVariableList',
    ({ matched, deleted }) => [integer(matched, T0), integer(deleted, T1)],
    (body) => ({ matched: uint32Of(body.need(T0, 'count')), deleted: uint32Of(body.need(T1, 'count')) }),
  ),

  'M-FILE-DIRECTORY.request': members(
    'fileDirectory',
    ({ path, continueAfter }) => [encodePath(path, T0), encodePath(continueAfter, T1)],
    (body) => ({ path: optionalPath(body.find(T0)), continueAfter: optionalPath(body.find(T1)) }),
  ),
  'M-FILE-DIRECTORY.confirm': members(
    'fileDirectory',
    ({ files, moreFollows }) => [
      explicit(T0, sequence(files.map((file) => sequence([encodePath(file.path, T0), encodeAttributes(file)])))),
      moreFollows && boolean(true, T1),
    ],
    (body) => ({
      files: entriesOf(body.need(T0, 'entries')).map((entry) => ({
        path: decodePath(entry.need(T0, 'name')),
        ...decodeAttributes(entry),
      })),
      moreFollows: body.find(T1)?.boolean() ?? false,
    }),
  ),

  'M-FILE-OPEN.request': members(
    'fileOpen',
    ({ path, position }) => [encodePath(path, T0), integer(position, T1)],
    (body) => ({ path: decodePath(body.need(T0, 'name')), position: uint32Of(body.need(T1, 'position')) }),
  ),
  'M-FILE-OPEN.confirm': members(
    'fileOpen',
    (body) => [integer(body.handle, T0), encodeAttributes(body)],
    (body) => ({ handle: int32Of(body.need(T0, 'handle')), ...decodeAttributes(body) }),
  ),

  'M-FILE-READ.request': fileHandle('fileRead'),
  'M-FILE-READ.confirm': members(
    'fileRead',
    ({ data, moreFollows }) => [encode.octets(data, T0), !moreFollows && boolean(false, T1)],
    (body) => ({ data: body.need(T0, 'data').octets(), moreFollows: body.find(T1)?.boolean() ?? true }),
  ),

  'M-FILE-CLOSE.request': fileHandle('fileClose'),
  'M-FILE-CLOSE.confirm': empty('fileClose'),
};
