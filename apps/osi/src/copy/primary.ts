import { accessAbove, type Connection } from '@septet/bus';
import { CopyError, Interruption, isReachable, type RemoteFile } from '@septet/copy';
import type { Named } from '@septet/core';
import { explain, failure, failureIn, KERNEL, LONGEST_FILE_NAME, LONGEST_IDENTIFICATION } from '@septet/osi/file';
import {
  LONGEST_PASSWORD,
  naming,
  narrow,
  pacingFor,
  RECORD_COST,
  recoverable,
  SEPTET_CONVENTION,
} from '@septet/osi/file';
import type { FileConfig, ProviderPrimitive, UserPrimitive } from '@septet/osi/file';
import { fileService, type Diagnostic, type FilePrimitive, type FSelect } from '@septet/primitives/file';
import { Refused } from './diagnostics.ts';
import { GROUPED, Grouper } from './grouping.ts';

type Confirm<Request extends UserPrimitive> = Request['name'] extends `${infer Service}.request`
  ? Extract<ProviderPrimitive, { name: `${Service}.confirm` }>
  : never;

const LARGEST_INBOX = 1024 * 1024;
/** Milliseconds given to leaving in good order. */
const LEAVING_TIME = 5000;
/** Of the session's 65,536 serial numbers, a connection takes on another file only while it would stay within these. */
const USABLE_SERIALS = 65_000;
const EVERYTHING = { ...KERNEL, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true };

export const NO_INFORMATION = { specialInformation: [] };

/** This program's end of one virtual file connection. */
export class Primary {
  protocol = KERNEL;
  hasConvention = false;
  /** The innermost enclosure that is open; `busy` while a request is unanswered. */
  enclosure: 'connection' | 'file' | 'open' | 'transfer' | 'busy' = 'busy';
  /** Sees each primitive as it arrives, and returns true if it needs no other handling. */
  onPrimitive: ((primitive: ProviderPrimitive) => boolean) | undefined;
  private readonly connection: Connection<FilePrimitive>;
  private readonly inbox: ProviderPrimitive[] = [];
  private readonly grouper: Grouper | undefined;
  private inboxCost = 0;
  private serials = 0;
  private ending: Error | undefined;
  private readonly waiters: (() => void)[] = [];

  constructor(
    private file: RemoteFile,
    public label: string,
    private signal: AbortSignal,
    grouping = false,
  ) {
    this.grouper = grouping ? new Grouper(() => this.endGroup()) : undefined;
    const { bus, entry, owner, credentials, cause } = file;
    const [user, password, account] = [credentials.user, credentials.userPassword, credentials.account].map((text) =>
      narrowed(text, LONGEST_IDENTIFICATION, "A user's name, password and account"),
    );
    this.connection = accessAbove(bus, entry.host, entry.name, fileService).connect(
      {
        name: 'F-CONNECT.request',
        calledHost: owner.host,
        filestoreName: (owner.config as FileConfig).filestore,
        authentication: (user ?? password ?? account) === undefined ? undefined : { user, password, account },
        protocol: EVERYTHING,
        grouping,
        specialConventions: [SEPTET_CONVENTION],
      },
      cause,
    );
    this.connection.handle({
      onPrimitive: (primitive) => this.arrive(primitive as ProviderPrimitive),
      onDrained: () => this.wake(),
      onRejected: (reason) => this.fail(new CopyError(`${this.label}: ${reason}`)),
      onEnd: (reason) => this.fail(new Interruption(`${this.label}: ${reason ?? 'The connection has ended.'}`)),
    });
  }

  /** Requests that are issued together need only one round trip. */
  get isGrouping(): boolean {
    return this.grouper !== undefined;
  }

  get canSend(): boolean {
    return !this.ending && !this.connection.congested;
  }

  get isConnected(): boolean {
    return !this.connection.ended;
  }

  /** It is in good order, and has no file. */
  get isIdle(): boolean {
    return this.isConnected && !this.ending && this.enclosure === 'connection';
  }

  /** A file's size is an estimate, so it is allowed twice its checkpoints. */
  hasSerialsFor(octets: number): boolean {
    return this.serials + (2 * octets) / pacingFor(octets).interval < USABLE_SERIALS;
  }

  /** Makes an idle connection that of another file. */
  turnTo(file: RemoteFile, label: string, signal: AbortSignal): this {
    [this.file, this.label, this.signal] = [file, label, signal];
    return this;
  }

  async connected(): Promise<void> {
    const { diagnostics, explanation, protocol, specialConventions } = await this.next('F-CONNECT.confirm');
    const refusal = failureIn(diagnostics);
    if (refusal) throw this.errorFor(refusal, explanation);
    this.protocol = protocol ?? KERNEL;
    this.hasConvention = specialConventions.length > 0;
    this.enclosure = 'connection';
  }

  /** The parameters of SL and CR. */
  naming(name: string): FSelect {
    const parameters = naming(name);
    if (parameters.fileName === undefined && !this.hasConvention) {
      throw new CopyError(
        `${this.label}: that host takes names of ${LONGEST_FILE_NAME} characters.\nChoose a shorter one.`,
      );
    }
    return {
      ...parameters,
      filePasswords: narrowed(this.file.credentials.password, LONGEST_PASSWORD, "A file's password"),
    };
  }

  send(primitive: UserPrimitive): void {
    const { cause } = this.file;
    if (primitive.name === 'F-BEGIN-DATA.request') this.serials += 2;
    if (primitive.name === 'F-CHECKPOINT.request') this.serials++;
    this.connection.send(primitive, cause?.unsampled && { cause });
  }

  /** Issues a request and waits for its confirm, after which the enclosure is `success`. Throws if it is refused. */
  async request<Request extends UserPrimitive>(request: Request, success = this.enclosure): Promise<Confirm<Request>> {
    const confirmed = async (): Promise<Confirm<Request>> => {
      const before = this.enclosure;
      this.enclosure = 'busy';
      const confirm = await this.next(request.name.replace('request', 'confirm') as ProviderPrimitive['name']);
      const refusal = 'diagnostics' in confirm ? failureIn(confirm.diagnostics) : undefined;
      const closes = ['F-CLOSE-FILE.request', 'F-RELEASE-FILE.request', 'F-DELETE-FILE.request'].includes(request.name);
      this.enclosure = refusal && !closes ? before : success;
      if (refusal) throw this.errorFor(refusal);
      return confirm as Confirm<Request>;
    };
    const send = (): void => this.send(request);
    if (this.grouper && GROUPED.test(request.name))
      return this.grouper.add({ send, confirmed }) as Promise<Confirm<Request>>;
    send();
    return confirmed();
  }

  /** Throws if the connection ends first. */
  async until(condition: () => boolean): Promise<void> {
    const { signal } = this;
    const wake = (): void => this.wake();
    signal.throwIfAborted();
    while (!condition()) {
      if (this.ending) throw this.ending;
      signal.addEventListener('abort', wake);
      await new Promise<void>((resolve) => this.waiters.push(resolve));
      signal.removeEventListener('abort', wake);
      signal.throwIfAborted();
    }
  }

  /** All the primitives that have arrived, at least one. */
  async take(): Promise<ProviderPrimitive[]> {
    await this.until(() => this.inbox.length > 0);
    this.inboxCost = 0;
    this.connection.hold(false);
    return this.inbox.splice(0);
  }

  /** Answers the Secondary's AT, and closes the file, since CLR has room for the details. */
  async aborted(diagnostic: Diagnostic = failure('none')): Promise<never> {
    this.send({ name: 'F-ABORT-DATA.response' });
    const { diagnostics } = await this.request({ name: 'F-CLOSE-FILE.request', ...NO_INFORMATION }, 'file');
    const { supplements = [] } = diagnostics.find(({ reason }) => reason === diagnostic.reason) ?? {};
    throw this.errorFor({ ...diagnostic, supplements });
  }

  /** Breaks the connection, so that the Secondary keeps what it has for a restart. */
  suspend(): void {
    this.disconnect(recoverable('nonStandard'));
  }

  /** Closes the enclosures in turn, up to the `outermost`, abandoning a transfer that is under way. */
  async leave(outermost: 'file' | 'connection' = 'connection'): Promise<void> {
    if (!isReachable(this.file.bus)) return this.disconnect(failure('nonStandard'));
    this.signal = AbortSignal.timeout(LEAVING_TIME);
    this.onPrimitive = undefined;
    try {
      if (this.enclosure === 'transfer')
        await this.request({ name: 'F-ABORT-DATA.request', diagnostic: failure('nonStandard') }, 'open');
      const close = (): Promise<unknown> => this.request({ name: 'F-CLOSE-FILE.request', ...NO_INFORMATION }, 'file');
      const release = (): Promise<unknown> =>
        this.request({ name: 'F-RELEASE-FILE.request', ...NO_INFORMATION }, 'connection');
      if (this.enclosure === 'open') await (this.grouper ? Promise.all([close(), release()]) : close());
      if (this.enclosure === 'file') await release();
      if (outermost === 'file' && this.isIdle) return;
      if (this.enclosure === 'connection') {
        await this.request({ name: 'F-RELEASE.request' });
        this.connection.close();
      }
    } catch {
      // Disconnecting has the same effect, only without a confirm.
    }
    this.disconnect(failure('nonStandard'));
  }

  /** Makes whatever waits on this connection throw. */
  fail(error: Error): void {
    this.ending ??= error;
    this.wake();
  }

  disconnect(diagnostic: Diagnostic): void {
    this.send({ name: 'F-DISCONNECT.request', diagnostic });
    this.connection.close();
  }

  private endGroup(): () => Promise<void> {
    this.send({ name: 'F-END-GROUP.request' });
    return async () => {
      const { enclosure } = this;
      this.enclosure = 'busy';
      await this.next('F-END-GROUP.confirm');
      this.enclosure = enclosure;
    };
  }

  /** Whatever else comes first has crossed our request. */
  private async next<Name extends ProviderPrimitive['name']>(name: Name): Promise<Named<ProviderPrimitive, Name>> {
    for (;;) {
      const arrived = await this.take();
      const at = arrived.findIndex((primitive) => primitive.name === name);
      if (at < 0) continue;
      this.inbox.unshift(...arrived.slice(at + 1));
      return arrived[at] as Named<ProviderPrimitive, Name>;
    }
  }

  private wake(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }

  private arrive(primitive: ProviderPrimitive): void {
    if (primitive.name === 'F-ABORT.indication' || primitive.name === 'F-DISCONNECT.indication') {
      const explanation = 'explanation' in primitive ? primitive.explanation : undefined;
      const lost = this.connection.failure ?? `the file service of ${this.file.entry.host} has stopped`;
      return this.fail(
        this.errorFor(primitive.diagnostic ?? recoverable('none'), primitive.diagnostic ? explanation : lost),
      );
    }
    if (primitive.name === 'F-CHECKPOINT.indication') this.serials++;
    if (!this.onPrimitive?.(primitive)) this.inbox.push(primitive);
    if (primitive.name === 'F-DATA.indication') this.inboxCost += primitive.fileData.length + RECORD_COST;
    if (this.inboxCost > LARGEST_INBOX) this.connection.hold(true);
    this.wake();
  }

  private errorFor(diagnostic: Diagnostic, explanation?: string): CopyError {
    if (diagnostic.severity === 'failure') return new Refused(this.label, diagnostic, explanation);
    return new Interruption(`${this.label}: ${(explanation ?? explain(diagnostic)).replace(/\.$/, '')}.`);
  }
}

function narrowed(text: string | undefined, longest: number, what: string): string | undefined {
  const string = text === undefined ? undefined : narrow(text);
  if ((string?.length ?? 0) <= longest) return string;
  throw new CopyError(
    `${what} may have ${longest} characters at most.\nAn accent, and each of % @ [ \\ ] ^ \` { | } ~, counts as three or more.`,
  );
}
