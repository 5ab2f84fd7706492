import { countOnes } from '@septet/codecs/bits';
import { LONGEST_MESSAGE } from './call.ts';
import { isTrustworthy } from './confidence.ts';
import {
  addressOf,
  BATCH_WORDS,
  correct,
  functionOf,
  IDLE,
  isMessage,
  messageBitsOf,
  SYNC,
  WORD_BITS,
} from './wire/codeword.ts';

export interface Page {
  readonly address: number;
  readonly function: number;
  /** The 20 bits of each message codeword. */
  readonly words: number[];
  /** A codeword could not be corrected. It keeps its place, so that the characters after it are right. */
  damaged: boolean;
}

/** Finds the pages in a stream of bits, of either polarity. The Recommendation gives no procedure for this. */
export interface Receiver {
  /** The last 32 bits, and their levels in a ring. */
  register: number;
  readonly levels: Float32Array;
  newest: number;
  /** How many bits of the batch have come since its synchronization codeword; -1 while hunting for one. */
  position: number;
  inverted: boolean;
  page: Page | undefined;
  /** Words since the page's last good one. They are part of it only if another good one follows. */
  doubtful: number[];
}

/** Where a synchronization or an idle codeword is to be expected, a word this close to it is taken for it. */
const EXPECTED_WORD_ERRORS = 5;

export function createReceiver(): Receiver {
  return {
    register: 0,
    levels: new Float32Array(WORD_BITS),
    newest: 0,
    position: -1,
    inverted: false,
    page: undefined,
    doubtful: [],
  };
}

/** Takes one bit as a level: positive for 1, and the larger the surer. Returns the page that it completes. */
export function receiveBit(receiver: Receiver, level: number): Page | undefined {
  receiver.register = (receiver.register << 1) | (level > 0 ? 1 : 0);
  receiver.newest = (receiver.newest + 1) & (WORD_BITS - 1);
  receiver.levels[receiver.newest] = level;
  if (receiver.position < 0) return hunt(receiver);
  if (++receiver.position % WORD_BITS !== 0) return undefined;

  const word = receiver.inverted ? ~receiver.register : receiver.register;
  const slot = receiver.position / WORD_BITS - 1;
  if (slot < BATCH_WORDS) return takeWord(receiver, word, slot >> 1);
  if (countOnes(word ^ SYNC) > EXPECTED_WORD_ERRORS) return loseCarrier(receiver);
  receiver.position = 0;
  return undefined;
}

/** The transmission has ended, or faded. Returns the page that was under way. */
export function loseCarrier(receiver: Receiver): Page | undefined {
  const midBatch = receiver.position >= 0 && receiver.position < BATCH_WORDS * WORD_BITS;
  if (receiver.page && midBatch) receiver.doubtful.push(0);
  receiver.position = -1;
  return endPage(receiver);
}

function hunt(receiver: Receiver): undefined {
  const distance = countOnes(receiver.register ^ SYNC);
  if (distance > 2 && distance < WORD_BITS - 2) return;
  const inverted = distance > 2;
  if (!isTrustworthy((inverted ? ~receiver.register : receiver.register) ^ SYNC, receiver.levels, receiver.newest))
    return;
  receiver.inverted = inverted;
  receiver.position = 0;
}

function takeWord(receiver: Receiver, received: number, frame: number): Page | undefined {
  const { page } = receiver;
  const word = correct(received);
  if (word === undefined || !isTrustworthy(word ^ received, receiver.levels, receiver.newest)) {
    if (countOnes(received ^ IDLE) <= EXPECTED_WORD_ERRORS) return endPage(receiver);
    if (page) receiver.doubtful.push(messageBitsOf(word ?? received));
    return receiver.doubtful.length > BATCH_WORDS ? endPage(receiver) : undefined;
  }
  if (isMessage(word)) {
    if (!page) return undefined;
    page.damaged ||= receiver.doubtful.length > 0 || page.words.length >= LONGEST_MESSAGE;
    page.words.push(...receiver.doubtful.splice(0), messageBitsOf(word));
    return page.words.length > LONGEST_MESSAGE ? endPage(receiver) : undefined;
  }
  const ended = endPage(receiver);
  // A transmitter that starts again in mid-batch puts its synchronization codeword there.
  if (word === SYNC) receiver.position = 0;
  else if (word !== IDLE)
    receiver.page = { address: addressOf(word, frame), function: functionOf(word), words: [], damaged: false };
  return ended;
}

function endPage(receiver: Receiver): Page | undefined {
  const { page } = receiver;
  if (page && receiver.doubtful.length > 0) page.damaged = true;
  receiver.page = undefined;
  receiver.doubtful = [];
  return page;
}
