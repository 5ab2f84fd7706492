import { MEBIBYTE } from './budget.ts';

/** A process is at rest when it handles no more than `messages` in `time` milliseconds, which leaves room for keep-alives. */
export const REST = { time: 3000, messages: 100 };
/** Less growth than this is not worth a full collection. */
const WORTHWHILE = 8 * MEBIBYTE;
/** The first collection frees the garbage. V8 shrinks its young generation only at one that follows a quiet spell. */
const ROUNDS = 2;

export interface Tidied {
  messages(): number;
  resident(): number;
  collect(): void;
}

/** Gives back the memory of a burst of work once it is over. V8 collects only while a process allocates. */
export class Tidying {
  private messages = 0;
  private resident: number;
  private rounds = 0;

  constructor(private readonly process: Tidied) {
    this.resident = process.resident();
  }

  /** To be called at intervals of `REST.time`. */
  look(): void {
    const { process, messages: before } = this;
    this.messages = process.messages();
    if (this.messages - before > REST.messages) return;
    if (process.resident() - this.resident > WORTHWHILE) this.rounds = ROUNDS;
    if (this.rounds === 0) return;
    this.rounds--;
    process.collect();
    this.resident = process.resident();
  }
}
