// The confirmed services, as the test device gives them.
import type { Named } from '@septet/core';
import type { Data, VariableType } from '@septet/primitives/mms';
import type { Called } from '../state.ts';
import { ASSOCIATION, splitName, type Selection } from '../wire/names.ts';
import type { Request, ResponseTo } from '../wire/pdu.ts';
import { Refusal, type Device } from './device.ts';
import { controlsOf } from './reports.ts';
import type { Writing } from './writing.ts';

export interface Exchange {
  readonly device: Device;
  readonly client: Called;
  readonly writing: Writing;
}

export type Services = {
  readonly [Name in Request['name']]: (
    request: Named<Request, Name>,
    exchange: Exchange,
  ) => Omit<ResponseTo<Name>, 'name' | 'invokeId'>;
};

/** Lists that clients define: for the device, and for each association. */
const MOST_LISTS = 100;
const MOST_MEMBERS = 1000;
const MOST_OPEN_FILES = 8;
/** Octets that a response needs around its items. */
const RESPONSE_OVERHEAD = 32;

const absent = (): Refusal => new Refusal('access', 'object-non-existent');

/** As many of the items after `after` as fit a response. The items are sorted. */
function pageOf(
  items: readonly string[],
  after: string | undefined,
  room: number,
  overhead: number,
): [string[], boolean] {
  const first = after === undefined ? 0 : items.findIndex((item) => item > after);
  if (first < 0) return [[], false];
  let end = first;
  for (let left = room - RESPONSE_OVERHEAD; end < items.length; end++) {
    left -= overhead + (items[end]?.length ?? 0);
    if (left < 0 && end > first) break;
  }
  return [items.slice(first, end), end < items.length];
}

function listsIn(scope: string, { device, client }: Exchange): string[] {
  const all = [...device.directory.lists.keys(), ...device.state.lists.keys(), ...client.lists.keys()];
  return all.filter((name) => splitName(name)[0] === scope);
}

const hasScope = ({ directory }: Device, scope: string): boolean =>
  scope === '' || scope === ASSOCIATION || directory.domains.includes(scope);

function namesOf(objectClass: string, scope: string, exchange: Exchange): readonly string[] {
  const { device } = exchange;
  if (!hasScope(device, scope)) throw absent();
  if (objectClass === 'domain') return scope === '' ? device.directory.domains : [];
  if (objectClass === 'namedVariable') return device.directory.variablesIn(scope);
  return objectClass === 'namedVariableList'
    ? listsIn(scope, exchange)
        .map((name) => splitName(name)[1])
        .sort()
    : [];
}

function selected({ variables, list }: Selection, { device, client }: Exchange): readonly string[] {
  const members = list === undefined ? variables : device.membersOf(list, client);
  if (!members) throw absent();
  return members;
}

/** Refuses variables that cannot fit a PDU before any is read. Each of their parts takes two octets at least. */
function checkFit(variables: readonly string[], { device, client }: Exchange): void {
  const partsIn = ({ kind, size, components }: VariableType): number =>
    1 + components.reduce((sum, part) => sum + partsIn(part), 0) * (kind === 'array' ? size : 1);
  let room = client.pduSize / 2;
  for (const variable of variables) {
    const place = device.directory.find(variable);
    if ((room -= place ? partsIn(place.type) : 1) < 0) throw new Refusal('service', 'pdu-size');
  }
}

const contents = new WeakMap<object, Uint8Array>();

function fileAt(path: string, { directory }: Device): Uint8Array {
  const file = directory.model.files.find(([name]) => plainPath(name) === plainPath(path));
  if (!file) throw new Refusal('file', 'file-non-existent');
  const octets = contents.get(file) ?? new TextEncoder().encode(file[1]);
  contents.set(file, octets);
  return octets;
}

const plainPath = (path: string): string => path.replaceAll('\\', '/').replace(/^\/+|\/?\*?$/g, '');

function openFile(handle: number, { files }: Called): { readonly path: string; position: number } {
  const file = files.get(handle);
  if (!file) throw new Refusal('vmd-state', 'state-machine-id-invalid');
  return file;
}

export const SERVICES: Services = {
  'M-STATUS.request': () => ({ logicalStatus: 0, physicalStatus: 0 }),

  'M-IDENTIFY.request': (_request, { device }) => device.directory.model.identity,

  'M-GET-NAME-LIST.request'({ objectClass, scope, continueAfter }, exchange) {
    const [names, moreFollows] = pageOf(
      namesOf(objectClass, scope, exchange),
      continueAfter,
      exchange.client.pduSize,
      3,
    );
    return { names, moreFollows };
  },

  'M-READ.request'(request, exchange) {
    const variables = selected(request, exchange);
    checkFit(variables, exchange);
    const results = variables.map((variable) => exchange.device.read(variable));
    return request.specificationWithResult
      ? { variables: request.variables, list: request.list, results }
      : { variables: [], results };
  },

  'M-WRITE.request'(request, exchange) {
    const variables = selected(request, exchange);
    if (variables.length !== request.values.length) throw new Refusal('definition', 'type-inconsistent');
    const results = variables.map((variable, index) => exchange.writing.write(variable, request.values[index] as Data));
    return { variables: [], results };
  },

  'M-GET-VARIABLE-ACCESS-ATTRIBUTES.request'({ object }, { device }) {
    const place = device.locate(object);
    if (typeof place === 'string') throw new Refusal('access', place);
    return { deletable: false, type: place.type };
  },

  'M-DEFINE-NAMED-VARIABLE-LIST.request'({ list, variables }, exchange) {
    const { device, client } = exchange;
    const lists = device.definedLists(list, client);
    if (!/^(@|\w+\/)?[\w$]{1,128}$/.test(list) || !hasScope(device, splitName(list)[0])) throw absent();
    if (device.membersOf(list, client)) throw new Refusal('definition', 'object-exists');
    if (!lists || lists.size >= MOST_LISTS || variables.length > MOST_MEMBERS) {
      throw new Refusal('resource', 'capability-unavailable');
    }
    if (variables.some((variable) => !device.directory.find(variable)))
      throw new Refusal('definition', 'object-undefined');
    checkFit(variables, exchange);
    lists.set(list, variables);
    return {};
  },

  'M-GET-NAMED-VARIABLE-LIST-ATTRIBUTES.request': ({ object }, exchange) => ({
    variables: selected({ variables: [], list: object }, exchange),
    deletable: !exchange.device.directory.lists.has(object),
  }),

  'M-DELETE-NAMED-VARIABLE-LIST.request'({ lists, scope }, exchange) {
    const { device, client } = exchange;
    const matched =
      scope === undefined ? lists.filter((list) => device.membersOf(list, client)) : listsIn(scope, exchange);
    const inUse = new Set(controlsOf(device).map((control) => control.get('DatSet')));
    const deleted = matched.filter((list) => !inUse.has(list) && device.definedLists(list, client)?.delete(list));
    return { matched: matched.length, deleted: deleted.length };
  },

  'M-FILE-DIRECTORY.request'({ path = '', continueAfter }, { device, client }) {
    const folder = plainPath(path);
    const all = device.directory.model.files.map(([name]) => plainPath(name));
    const within = all.filter((name) => folder === '' || name === folder || name.startsWith(`${folder}/`)).sort();
    if (within.length === 0 && folder !== '') throw new Refusal('file', 'file-non-existent');
    const [paths, moreFollows] = pageOf(within, continueAfter && plainPath(continueAfter), client.pduSize, 20);
    return { files: paths.map((each) => ({ path: each, size: fileAt(each, device).length })), moreFollows };
  },

  'M-FILE-OPEN.request'({ path, position }, { device, client }) {
    const size = fileAt(path, device).length;
    if (position > size) throw new Refusal('file', 'position-invalid');
    if (client.files.size >= MOST_OPEN_FILES) throw new Refusal('resource', 'capability-unavailable');
    client.files.set(++client.lastHandle, { path, position });
    return { handle: client.lastHandle, size };
  },

  'M-FILE-READ.request'({ handle }, { device, client }) {
    const file = openFile(handle, client);
    const octets = fileAt(file.path, device);
    const data = octets.subarray(file.position, file.position + client.pduSize - RESPONSE_OVERHEAD);
    file.position += data.length;
    return { data, moreFollows: file.position < octets.length };
  },

  'M-FILE-CLOSE.request'({ handle }, { client }) {
    openFile(handle, client);
    client.files.delete(handle);
    return {};
  },
};
