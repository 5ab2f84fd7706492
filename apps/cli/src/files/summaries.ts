import { formatSize } from '@septet/command';
import type { CopyReport, TreeReport } from '@septet/copy';

const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export function summaryOf(report: CopyReport | TreeReport, seconds: number): string {
  const { destination, octets, restarts, resent } = report;
  const times = restarts === 1 ? 'once' : `${restarts} times`;
  const resumed = restarts > 0 ? `; resumed ${times}, and sent ${formatSize(resent)} again` : '';
  const effort = `${formatSize(octets)} in ${seconds.toFixed(1)} s${resumed}`;
  if ('source' in report) return `Copied ${report.source} to ${destination}: ${effort}.`;
  const { files, directories, unchanged } = report;
  const what =
    counted(files, 'file') + (directories > 0 ? ` in ${counted(directories, 'directory', 'directories')}` : '');
  const rest = unchanged > 0 ? ` ${counted(unchanged, 'other file was', 'other files were')} there already.` : '';
  return `Copied ${what} to ${destination}: ${effort}.${rest}`;
}
