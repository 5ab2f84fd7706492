import type { RemoteFile } from '@septet/copy';
import type { Primary } from './primary.ts';

/** A connection that serves one file after another (clause 3.1.2), and is opened again if it is lost. */
export class Line {
  hasConnected = false;
  private idle: Primary | undefined;

  /** The connection that is waiting, if it is fit for a file of this size. The caller has it until `keep`. */
  async take(file: RemoteFile, label: string, signal: AbortSignal, octets = 0): Promise<Primary | undefined> {
    const { idle } = this;
    if (!idle?.isIdle || !idle.hasSerialsFor(octets)) return void (await this.close());
    this.idle = undefined;
    return idle.turnTo(file, label, signal);
  }

  /** Closes the connection's file, and keeps it for the next. */
  async keep(primary: Primary): Promise<void> {
    await primary.leave('file');
    if (primary.isIdle) this.idle = primary;
  }

  async close(): Promise<void> {
    const { idle } = this;
    this.idle = undefined;
    if (idle?.isConnected) await idle.leave();
  }
}
