import type { Cause } from '@septet/core';
import { isPlainName } from '@septet/storage';
import { pauseOn, REAL_TIME } from '../clock.ts';
import { CopyError, Interruption } from '../errors.ts';
import type { Operation } from '../operation.ts';
import type { Role } from '../pairing.ts';
import { DEFAULT_PATIENCE, FIRST_PATIENCE, FIRST_PAUSE, givenUp, LONGEST_PAUSE } from '../patience.ts';
import { labelOf, reach, type Place, type Way } from '../places.ts';
import type { FileProtocol, FileSession, RemoteFile } from '../protocol.ts';
import type { TransferOptions } from '../run.ts';
import { localSide } from './local-side.ts';
import type { Side } from './side.ts';

/** Each file takes some hundred spans, so the trace shows only the first few files and directories. */
const TRACED_STEPS = 8;

/** One operation's stay on some hosts, with one session for each of them in each role. */
export class Visit {
  /** Some step has succeeded, so a host that is silent now is given the whole patience. */
  isUnderWay = false;
  private readonly sessions = new Map<string, FileSession | undefined>();
  private steps = 0;

  constructor(
    private readonly operation: Operation,
    private readonly options: Pick<TransferOptions, 'patience' | 'onInterruption'>,
  ) {}

  nextCause(): Cause {
    return this.steps++ < TRACED_STEPS ? this.operation.cause : this.untraced;
  }

  sessionFor(role: Role, protocol: FileProtocol, { entry, owner }: RemoteFile): FileSession | undefined {
    const key = `${role} ${entry.host} ${owner.host}`;
    if (!this.sessions.has(key)) this.sessions.set(key, protocol.session?.());
    return this.sessions.get(key);
  }

  sideOf(role: Role, { host }: Place, way: Way): Side {
    const { signal } = this.operation;
    if (host === undefined) return localSide(signal);
    const on = <T>({ name }: Place, work: (session: FileSession, file: RemoteFile) => Promise<T>): Promise<T> => {
      const { protocol, file } = reach(this.operation.network, { host, name }, way, this.nextCause());
      const session = this.sessionFor(role, protocol, file);
      if (session) return this.persevere(() => work(session, file));
      throw new CopyError(
        `The file protocol of ${host} ("${protocol.layer}") cannot list or make directories.\n` +
          'Copy its files by name, without -r.',
      );
    };
    const list: Side['list'] = async (directory) => {
      const entries = await on(directory, (session, file) => session.list(file, signal));
      const stray = entries.find(({ name }) => !isPlainName(name));
      if (!stray) return entries;
      const cause = `its host lists "${stray.name.slice(0, 255)}", which cannot be a name in a directory`;
      throw new CopyError(`${labelOf(directory)}: ${cause}.\nThat host is at fault, and its listing is not used.`);
    };
    return {
      find: async (place) => on(place, (session, file) => session.find(file, signal)),
      list,
      async enter(directory) {
        const entries = new Map((await list(directory)).map((entry) => [entry.name, entry]));
        return async (name) => entries.get(name);
      },
      makeDirectory: async (place) => on(place, (session, file) => session.makeDirectory(file, signal)),
      removeDirectory: async (place) => on(place, (session, file) => session.removeDirectory(file, signal)),
      readSmallFiles: async (place, names, withData) =>
        on(place, async (session, file) => (await session.readSmallFiles?.(file, names, withData, signal)) ?? []),
      createSmallFiles: async (place, files) =>
        on(place, async (session, file) => (await session.createSmallFiles?.(file, files, signal)) ?? false),
      // A digest tells something of a file's content, so it stays out of the trace.
      digestOf: async (place, options) =>
        on(place, async (session, file) => session.digestOf?.({ ...file, cause: this.untraced }, signal, options)),
    };
  }

  /** Repeats a step that does no harm if it is done twice, for as long as a transfer would go on trying. */
  async persevere<T>(step: () => Promise<T>): Promise<T> {
    const { signal } = this.operation;
    const { patience = DEFAULT_PATIENCE, onInterruption } = this.options;
    let deadline = this.isUnderWay ? undefined : performance.now() + Math.min(FIRST_PATIENCE, patience);
    for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      signal.throwIfAborted();
      try {
        const result = await step();
        this.isUnderWay = true;
        this.operation.noteAnswer();
        return result;
      } catch (error) {
        if (!(error instanceof Interruption)) throw error;
        signal.throwIfAborted();
        if (performance.now() >= (deadline ??= performance.now() + patience)) throw givenUp(error, 'try');
        onInterruption?.(error.summary);
        await pauseOn(REAL_TIME, pause, signal);
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.sessions.values(), (session) => session?.close()));
  }

  private get untraced(): Cause {
    const { cause } = this.operation;
    return cause && { ...cause, unsampled: true };
  }
}
