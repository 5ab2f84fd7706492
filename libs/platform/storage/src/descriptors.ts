import { constants, open, type FileHandle } from 'node:fs/promises';

interface Cached {
  readonly file: Promise<FileHandle>;
  readonly idle: NodeJS.Timeout;
  users: number;
}

const FLAGS = { read: constants.O_RDONLY, update: constants.O_RDWR };

/** Keeps files open between effects. One that goes unused is closed, as its transfer may have left this replica. */
export class Descriptors {
  private readonly cached = new Map<string, Cached>();

  constructor(private readonly idleMilliseconds = 5000) {}

  get size(): number {
    return this.cached.size;
  }

  has(key: string): boolean {
    return this.cached.has(key);
  }

  /**
   * Works on a file that exists, and never through a symbolic link. `key` names one opening of one file: a path will
   * not do, since it may come to name another file.
   */
  async use<T>(
    key: string,
    path: string,
    mode: keyof typeof FLAGS,
    work: (file: FileHandle) => Promise<T>,
  ): Promise<T> {
    const entry = this.cached.get(key) ?? this.open(key, path, FLAGS[mode]);
    entry.users++;
    try {
      return await work(await entry.file);
    } catch (error) {
      await this.close(key);
      throw error;
    } finally {
      entry.users--;
      if (this.cached.get(key) === entry) entry.idle.refresh();
    }
  }

  async close(key: string): Promise<void> {
    const entry = this.cached.get(key);
    if (!entry) return;
    this.cached.delete(key);
    clearTimeout(entry.idle);
    // Whoever needs to know that data is safe has synced it, and a failure to open was reported to its user.
    await entry.file.then((file) => file.close()).catch(() => undefined);
  }

  async closeAll(): Promise<void> {
    await Promise.all(Array.from(this.cached.keys(), (key) => this.close(key)));
  }

  private open(key: string, path: string, flags: number): Cached {
    const entry: Cached = {
      file: open(path, flags | constants.O_NOFOLLOW),
      idle: setTimeout(() => entry.users === 0 && void this.close(key), this.idleMilliseconds).unref(),
      users: 0,
    };
    this.cached.set(key, entry);
    return entry;
  }
}
