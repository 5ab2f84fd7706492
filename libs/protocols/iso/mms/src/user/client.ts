// The MMS service as promises, for a program that holds a connection to an `mms` layer.
import type { Downward, Named } from '@septet/core';
import type { AccessResult, Data, FileEntry, MmsPrimitive, VariableType } from '@septet/primitives/mms';
import { typeOf } from '../values/types.ts';
import { encodePdu } from '../wire/encode.ts';
import { nameIn, splitVariable, type Selection } from '../wire/names.ts';
import type { ReportPdu, Request, ResponseTo } from '../wire/pdu.ts';
import { MmsAbort, MmsRefusal } from './errors.ts';

/** A connection whose M-INITIATE.request has been sent, such as the client library gives. */
export interface MmsConnection {
  send(primitive: Downward<MmsPrimitive>): unknown;
  handle(handlers: { onPrimitive(primitive: MmsPrimitive): void; onEnd(failure: string | undefined): void }): void;
}

interface Waiter {
  resolve(primitive: MmsPrimitive): void;
  reject(error: Error): void;
}

/** A device that goes on for longer than this many names or files is taken to be in a loop. */
const LONGEST_LIST = 2_000_000;

export class MmsClient {
  onReport: ((report: ReportPdu) => void) | undefined;
  /** Resolves, with the cause, once the association is over. */
  readonly ended: Promise<MmsAbort>;
  /** What the device offers, such as `fileOpen`. */
  services: readonly string[] = [];
  private ending: MmsAbort | undefined;
  private readonly waiters = new Map<number | string, Waiter>();
  private lastInvokeId = 0;

  private constructor(private readonly connection: MmsConnection) {
    this.ended = this.await('end').catch((error: unknown) => error) as Promise<MmsAbort>;
  }

  /** Resolves when the device has accepted. Throws `MmsAbort`. */
  static async open(connection: MmsConnection): Promise<MmsClient> {
    const client = new MmsClient(connection);
    const confirm = client.await('M-INITIATE.confirm');
    connection.handle({
      onPrimitive: (primitive) => client.receive(primitive),
      onEnd: (failure) => client.end(failure ?? 'The association has ended.'),
    });
    const { explanation, services } = (await confirm) as Named<MmsPrimitive, 'M-INITIATE.confirm'>;
    if (explanation !== undefined) throw new MmsAbort(explanation);
    client.services = services;
    return client;
  }

  /** Any confirmed service. Throws `MmsRefusal`, `MmsAbort`, or `EncodeError` for what cannot be sent. */
  async request<Name extends Request['name']>(
    name: Name,
    parameters: Omit<Named<Request, Name>, 'name' | 'invokeId'>,
  ): Promise<ResponseTo<Name>> {
    const invokeId = (this.lastInvokeId = (this.lastInvokeId % (2 ** 31 - 1)) + 1);
    const request = { ...parameters, name, invokeId } as unknown as Request;
    encodePdu(request);
    const answer = this.await(invokeId);
    this.connection.send(request);
    return (await answer) as ResponseTo<Name>;
  }

  /** All the objects of a class in a scope, by their full names, however many responses that takes. */
  async names(objectClass: string, scope = ''): Promise<string[]> {
    const names = await collect(
      async (continueAfter) => {
        const page = await this.request('M-GET-NAME-LIST.request', { objectClass, scope, continueAfter });
        return [page.names, page.moreFollows];
      },
      (name: string) => name,
    );
    return names.map((name) => nameIn(scope, name));
  }

  /** One result for each variable. A list's `count` is how many it is known to have. */
  async read(selection: Selection, count = selection.variables.length): Promise<readonly AccessResult[]> {
    return counted((await this.request('M-READ.request', selection)).results, count);
  }

  async readOne(variable: string): Promise<Data> {
    const [{ data, failure = 'no value' } = {}] = await this.read({ variables: [variable] });
    if (!data) throw new MmsRefusal(failure);
    return data;
  }

  async write(variable: string, value: Data): Promise<void> {
    const { results } = await this.request('M-WRITE.request', { variables: [variable], values: [value] });
    const failure = counted(results, 1)[0]?.failure;
    if (failure !== undefined) throw new MmsRefusal(failure);
  }

  /** A device describes only whole arrays, so the type of a part of one is worked out here. */
  async typeOf(variable: string): Promise<VariableType> {
    const [object, steps] = splitVariable(variable);
    let { type } = await this.request('M-GET-VARIABLE-ACCESS-ATTRIBUTES.request', { object });
    for (const step of steps) {
      const [, first, last] = /^\((\d+)(?:-(\d+))?\)$/.exec(step) ?? [];
      if (first === undefined) type = type?.components.find(({ name }) => `$${name}` === step);
      else if (type?.kind !== 'array') type = undefined;
      else if (last === undefined) type = type.components[0];
      else type = typeOf('array', Number(last) - Number(first) + 1, '', type.components);
    }
    if (!type) throw new MmsRefusal('object-non-existent');
    return type;
  }

  async membersOf(list: string): Promise<readonly string[]> {
    return (await this.request('M-GET-NAMED-VARIABLE-LIST-ATTRIBUTES.request', { object: list })).variables;
  }

  files(path?: string): Promise<FileEntry[]> {
    return collect(
      async (continueAfter) => {
        const page = await this.request('M-FILE-DIRECTORY.request', { path, continueAfter });
        return [page.files, page.moreFollows];
      },
      (file: FileEntry) => file.path,
    );
  }

  /** Opens a file, and gives its octets as they come. */
  async openFile(path: string): Promise<AsyncIterable<Uint8Array>> {
    const { handle } = await this.request('M-FILE-OPEN.request', { path, position: 0 });
    return this.blocksOf(handle);
  }

  /** Ends the association in good order, or by an abort if the device refuses that. */
  async conclude(): Promise<void> {
    const confirm = this.await('M-CONCLUDE.confirm');
    this.connection.send({ name: 'M-CONCLUDE.request' });
    const { explanation } = (await confirm) as Named<MmsPrimitive, 'M-CONCLUDE.confirm'>;
    if (explanation !== undefined) this.connection.send({ name: 'M-ABORT.request' });
    this.end('The association has been concluded.');
  }

  private async *blocksOf(handle: number): AsyncGenerator<Uint8Array> {
    for (let more = true; more;) {
      const { data, moreFollows } = await this.request('M-FILE-READ.request', { handle });
      if (data.length === 0 && moreFollows) throw new MmsRefusal('invalid-result', 'the file does not advance');
      more = moreFollows;
      yield data;
    }
    await this.request('M-FILE-CLOSE.request', { handle });
  }

  private await(key: number | string): Promise<MmsPrimitive> {
    if (this.ending) return Promise.reject(this.ending);
    return new Promise((resolve, reject) => this.waiters.set(key, { resolve, reject }));
  }

  private receive(primitive: MmsPrimitive): void {
    if (primitive.name === 'M-INFORMATION-REPORT.indication') return this.onReport?.(primitive);
    if (primitive.name === 'M-ABORT.indication') return this.end(primitive.explanation ?? 'The mms layer has failed.');
    if (primitive.name === 'M-REJECT.indication' && primitive.invokeId === undefined) {
      // It does not say which request it is about, so none can count on an answer.
      const refusal = new MmsRefusal(
        primitive.code,
        `the device rejected a PDU (${primitive.pduType} ${primitive.code})`,
      );
      for (const [key, waiter] of this.waiters) if (typeof key === 'number') waiter.reject(refusal);
      return;
    }
    const key = ('invokeId' in primitive ? primitive.invokeId : undefined) ?? primitive.name;
    const waiter = this.waiters.get(key);
    this.waiters.delete(key);
    if (primitive.name === 'M-ERROR.indication') {
      const { errorClass, code, description } = primitive;
      const words = /^(other|\d+)$/.test(code) ? `${errorClass} error ${code}` : code;
      waiter?.reject(new MmsRefusal(code, description ? `${words}, ${description}` : words));
    } else if (primitive.name === 'M-REJECT.indication') {
      waiter?.reject(new MmsRefusal(primitive.code));
    } else {
      waiter?.resolve(primitive);
    }
  }

  private end(explanation: string): void {
    this.ending ??= new MmsAbort(explanation);
    for (const waiter of this.waiters.values()) waiter.reject(this.ending);
    this.waiters.clear();
  }
}

function counted(results: readonly AccessResult[], count: number): readonly AccessResult[] {
  if (results.length === count) return results;
  throw new MmsRefusal('invalid-result', `the device gave ${results.length} results for ${count} variables`);
}

async function collect<Item>(
  fetch: (after: string | undefined) => Promise<[items: readonly Item[], more: boolean]>,
  keyOf: (item: Item) => string,
): Promise<Item[]> {
  const all = new Map<string, Item>();
  for (let after: string | undefined; ;) {
    const [items, more] = await fetch(after);
    const before = all.size;
    for (const item of items) all.set((after = keyOf(item)), item);
    // Some devices leave out moreFollows, whose default is true, and end with an empty response.
    if (!more || items.length === 0) return [...all.values()];
    if (all.size === before || all.size > LONGEST_LIST) throw new MmsRefusal('invalid-result', 'the list never ends');
  }
}
