// Polls the other end, ever more slowly, for as long as something is awaited from it.
import { FIRST_POLL, LONGEST_POLL } from '../limits.ts';
import type { HopOutputs } from './events.ts';
import type { HopEnd } from './state.ts';

export function arm(end: HopEnd, out: HopOutputs): void {
  if (end.timerRunning) return;
  end.timerRunning = true;
  out.startTimer(end.pollInterval);
}

/** From now on an answer is needed within `patience`, and the polls start again at their fastest. */
export function insist(end: HopEnd, patience: number, out: HopOutputs): void {
  end.deadline = Math.min(end.deadline, out.now + patience);
  end.pollInterval = FIRST_POLL / 2;
}

/** After a poll: waits twice as long as after the last. */
export function backOff(end: HopEnd, patience: number, out: HopOutputs): void {
  const { now } = out;
  end.deadline = Math.min(end.deadline, now + patience);
  end.pollInterval = Math.min(2 * end.pollInterval, LONGEST_POLL);
  end.timerRunning = true;
  out.startTimer(Math.min(end.pollInterval, end.deadline - now));
}

/** Any message is an answer. Only one that acknowledges something new puts off the next poll. */
export function heard(end: HopEnd, progress: boolean, out: HopOutputs): void {
  end.suspected = undefined;
  end.deadline = Infinity;
  if (!progress) return;
  end.pollInterval = FIRST_POLL;
  if (end.timerRunning) out.startTimer(FIRST_POLL);
}
