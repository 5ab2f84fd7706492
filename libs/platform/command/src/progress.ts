import { printable } from '@septet/core';
import { Presets, SingleBar } from 'cli-progress';

const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

export function formatSize(octets: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(octets, 1)) / 3), UNITS.length - 1);
  return `${(octets / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}

/** A bar on standard error, if that is a terminal, and a line there for each new reason for an interruption. */
export class ProgressDisplay {
  private readonly bar = new SingleBar(
    {
      format: '{bar} {percentage}%  {size}  {rate}/s  {eta_formatted} left',
      barsize: 30,
      clearOnComplete: true,
      linewrap: true,
    },
    Presets.shades_classic,
  );
  private readonly began = performance.now();
  private isShown = false;
  private lastReason: string | undefined;

  update({ octets, total = 0 }: { readonly octets: number; readonly total?: number | undefined }): void {
    this.lastReason = undefined;
    if (!process.stderr.isTTY) return;
    const payload = { size: formatSize(octets), rate: formatSize((octets * 1000) / (performance.now() - this.began)) };
    if (!this.isShown) this.bar.start(Math.max(total, 1), octets, payload);
    this.isShown = true;
    this.bar.update(Math.min(octets, total), payload);
  }

  interrupted(reason: string): void {
    this.stop();
    if (reason !== this.lastReason) console.error(`${printable(reason)} Trying again.`);
    this.lastReason = reason;
  }

  stop(): void {
    if (this.isShown) this.bar.stop();
    this.isShown = false;
  }
}
