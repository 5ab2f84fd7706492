import type { Channel } from '@septet/core';
import type { AccessResult, Data } from '@septet/primitives/mms';
import { Directory, partsOf, type Place } from '../model/directory.ts';
import { unpack, type PackedModel } from '../model/model.ts';
import type { Called, DeviceState, Out } from '../state.ts';
import { isComposite, simple } from '../wire/data.ts';
import { encodePdu } from '../wire/encode.ts';
import { ASSOCIATION, UNNAMED } from '../wire/names.ts';
import type { Pdu } from '../wire/pdu.ts';

/** A service cannot be given. It becomes a Confirmed-Error PDU. */
export class Refusal extends Error {
  constructor(
    readonly errorClass: string,
    readonly code: string,
  ) {
    super(`${errorClass} ${code}`);
  }
}

const SELECT = /^([^$]*)\$CO\$(.*)\$SBO$/;
/** The ctlModel sbo-with-normal-security. */
const SELECTED_BY_READING = '2';

const directories = new WeakMap<PackedModel, Directory>();

/** The test device while it handles one event: its model, what has changed since, and its associations. */
export class Device {
  readonly directory: Directory;

  constructor(
    model: PackedModel,
    readonly state: DeviceState,
    readonly out: Out,
  ) {
    this.directory = directories.get(model) ?? new Directory(unpack(model));
    directories.set(model, this.directory);
  }

  /** The place of a variable, or the DataAccessError for it. */
  locate(variable: string): Place | string {
    return variable.includes(UNNAMED)
      ? 'object-access-unsupported'
      : (this.directory.find(variable) ?? 'object-non-existent');
  }

  valueAt(place: Place): Data {
    const { kind } = place.type;
    if (isComposite(kind)) return { kind, value: '', items: partsOf(place).map((part) => this.valueAt(part)) };
    return this.state.written.get(place.path) ?? this.directory.initialOf(place);
  }

  read(variable: string): AccessResult {
    const place = this.locate(variable);
    if (typeof place === 'string') return { failure: place };
    return { data: this.selects(place) ? simple('visibleString', place.path) : this.valueAt(place) };
  }

  /** The text of a simple variable. It is empty if there is none. */
  get(variable: string): string {
    return this.read(variable).data?.value ?? '';
  }

  /** Changes a simple variable, if there is one, as the device itself does. */
  set(variable: string, value: string | number | boolean): void {
    const place = this.directory.find(variable);
    if (place) this.state.written.set(variable, simple(place.type.kind, value));
  }

  /** Where a list of this name is kept, if a client has defined it. */
  definedLists(name: string, association: Called | undefined): Map<string, readonly string[]> | undefined {
    return name.startsWith(ASSOCIATION) ? association?.lists : this.state.lists;
  }

  membersOf(list: string, association: Called | undefined): readonly string[] | undefined {
    return this.directory.lists.get(list) ?? this.definedLists(list, association)?.get(list);
  }

  send(channel: Channel, pdu: Pdu | Uint8Array): void {
    this.out.send(channel, { name: 'P-DATA.request', userData: pdu instanceof Uint8Array ? pdu : encodePdu(pdu) });
  }

  /** A client selects such an object by reading its SBO, and takes an empty one as a refusal (IEC 61850-8-1, 20). */
  private selects({ path, type }: Place): boolean {
    const [, node, object] = (type.kind === 'visibleString' && SELECT.exec(path)) || [];
    return node !== undefined && this.get(`${node}$CF$${object}$ctlModel`) === SELECTED_BY_READING;
  }
}
