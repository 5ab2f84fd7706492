import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** A process, told from any later one that is given its number. */
export interface ProcessMark {
  readonly pid: number;
  readonly birth: string;
}

const POLL_INTERVAL = 25;

/** When a live process started, in a form that is only good for comparing. A zombie is not alive. */
function birthOf(pid: number): string | undefined {
  if (!Number.isInteger(pid) || pid <= 0) return undefined;
  try {
    return process.platform === 'linux' ? birthFromProc(pid) : birthFromProgram(pid);
  } catch {
    return undefined;
  }
}

/** The fields of proc(5) that follow the name in parentheses, the first of which is field 3. */
function statOf(pid: number): string[] {
  const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
  return stat.slice(stat.lastIndexOf(')') + 2).split(' ');
}

/** On Linux, the milliseconds that processes have run: fields 14 and 15, in ticks of 10 ms. */
export function processorTimeOf(pids: readonly number[]): number {
  return pids.map(statOf).reduce((sum, fields) => sum + 10 * (Number(fields[11]) + Number(fields[12])), 0);
}

/** Field 3 is the state, and field 22 the start, in ticks since boot. */
function birthFromProc(pid: number): string | undefined {
  const fields = statOf(pid);
  const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8);
  return fields[0] === 'Z' ? undefined : `${boot}${fields[19]}`;
}

function birthFromProgram(pid: number): string | undefined {
  const [program = '', ...parameters] =
    process.platform === 'win32'
      ? ['powershell', '-NoProfile', '-Command', `(Get-Process -Id ${pid}).StartTime.Ticks`]
      : ['ps', '-o', 'lstart=', '-p', String(pid)];
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
  return execFileSync(program, parameters, { encoding: 'utf8', stdio: 'pipe', env }).replace(/\W/g, '') || undefined;
}

export function markOf(pid: number | undefined): ProcessMark | undefined {
  const birth = pid && birthOf(pid);
  return birth ? { pid, birth } : undefined;
}

export function isAlive({ pid, birth }: ProcessMark): boolean {
  const actual = birthOf(pid);
  return actual !== undefined && actual === birth;
}

/** Signals a process only if it is still the one that was marked, and says whether it ended within `limit` ms. */
export async function end(mark: ProcessMark, signal: NodeJS.Signals, limit: number): Promise<boolean> {
  try {
    if (isAlive(mark)) process.kill(mark.pid, signal);
    if (isAlive(mark) && process.platform !== 'win32') process.kill(mark.pid, 'SIGCONT');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
  const deadline = performance.now() + limit;
  while (isAlive(mark) && performance.now() < deadline) await sleep(POLL_INTERVAL);
  return !isAlive(mark);
}
