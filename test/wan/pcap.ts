import { execFileSync } from 'node:child_process';
import { toHex } from '@septet/core';
import { judge } from '../support/judges.ts';

/** Has Wireshark's text2pcap write a capture of `[direction, octets]` pairs, where a direction is I or O. */
export function writeCapture(context, file, units, ...parameters) {
  const input = units.map(([direction, octets]) => `${direction} 0000 ${toHex(octets, ' ')}\n`).join('');
  execFileSync(judge(context, 'text2pcap'), ['-q', '-D', ...parameters, '-', file], { input, stdio: 'pipe' });
  return file;
}
