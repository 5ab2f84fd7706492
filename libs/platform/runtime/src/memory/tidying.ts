import { MEBIBYTE } from './budget.ts';

/** A process is at rest when it handles no more than `messages` in `time` milliseconds, which leaves room for keep-alives. */
export const REST = { time: 3000, messages: 100 };
/** Less growth of resident memory than this is not worth a collection. */
const WORTHWHILE = 8 * MEBIBYTE;
/** The first collection frees the garbage. V8 shrinks its young generation only at one that follows a quiet spell. */
const ROUNDS = 2;
/**
 * A full collection at rest finds no object of the kinds that a connection or a message is made of. V8 then discards
 * all code that it has optimised for them, and the next burst runs a third slower. That is worth only this much garbage.
 */
const WORTH_THE_CODE = 64 * MEBIBYTE;

export interface Tidied {
  messages(): number;
  resident(): number;
  /** The heap and buffers, garbage included. */
  used(): number;
  collectYoung(): void;
  collect(): void;
}

/** Gives back the memory of a burst of work once it is over. V8 collects only while a process allocates. */
export class Tidying {
  private messages = 0;
  private resident: number;
  private leastUsed: number;
  private rounds = 0;

  constructor(private readonly process: Tidied) {
    this.resident = process.resident();
    this.leastUsed = process.used();
  }

  /** To be called at intervals of `REST.time`. */
  look(): void {
    const { process, messages: before } = this;
    this.messages = process.messages();
    if (this.messages - before > REST.messages) return;
    if (process.resident() - this.resident > WORTHWHILE) this.rounds = ROUNDS;
    if (this.rounds === 0) return;
    this.rounds--;
    process.collectYoung();
    const isFull = process.used() - this.leastUsed > WORTH_THE_CODE;
    if (isFull) process.collect();
    this.leastUsed = Math.min(isFull ? Infinity : this.leastUsed, process.used());
    this.resident = process.resident();
  }
}
