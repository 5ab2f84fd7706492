import { countOnes } from '@septet/codecs/bits';
import { LONGEST_MESSAGE } from './call.ts';
import { amplitudeOf, blindBits, isTooNoisy, isTrustworthy, noiseAfter } from './confidence.ts';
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
  /**
   * Part of it is wrong or missing, or was corrected on a channel too noisy to be sure of that. A codeword that could
   * not be corrected keeps its place, so that the characters after it are right.
   */
  damaged: boolean;
  /** How many of its bits were corrected, if any were. */
  corrected?: number;
  /** The signal stopped with a batch, before any codeword had ended the message. There may have been more of it. */
  unterminated?: boolean;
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
  /** The most bits corrected blindly in one of the page's words, or in the word that ended it. */
  blind?: number;
  /** See `noiseAfter`. */
  noise?: number;
  /** That of the latest synchronization codeword. */
  amplitude?: number;
  /** For how many more bits a fade is suspected: after a weak bit, or a word that could not be read. */
  fading?: number;
}

/** Where a synchronization or an idle codeword is to be expected, a word this close to it is taken for it. */
const EXPECTED_WORD_ERRORS = 5;
/** One this close to the synchronization codeword is too damaged to use, but shows that the transmission goes on. */
const GARBLED_SYNC_ERRORS = 9;
/**
 * A fade reads as some weak bits, and then as all zeros or all ones, which are both codewords. So those two are not
 * believed this soon after a bit of less than this share of the amplitude.
 */
const FADE_BITS = 2 * WORD_BITS;
const WEAK = 0.5;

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
  if (Math.abs(level) < WEAK * (receiver.amplitude ?? 0)) receiver.fading = FADE_BITS;
  else if (receiver.fading) receiver.fading--;
  if (++receiver.position % WORD_BITS !== 0) return undefined;

  const word = receiver.inverted ? ~receiver.register : receiver.register;
  const slot = receiver.position / WORD_BITS - 1;
  if (slot < BATCH_WORDS) return takeWord(receiver, word, slot >> 1);
  const errors = countOnes(word ^ SYNC);
  if (errors <= EXPECTED_WORD_ERRORS) return beginBatch(receiver, errors);
  return errors <= GARBLED_SYNC_ERRORS ? missBits(receiver) : loseCarrier(receiver);
}

/** Some of the transmission did not arrive. What follows is no part of the page under way, which is returned. */
export function missBits(receiver: Receiver): Page | undefined {
  if (receiver.page) receiver.page.damaged = true;
  return loseCarrier(receiver);
}

/** The transmission has ended, or faded. Returns the page that was under way. */
export function loseCarrier(receiver: Receiver): Page | undefined {
  const midBatch = receiver.position >= 0 && receiver.position < BATCH_WORDS * WORD_BITS;
  if (receiver.page && midBatch) receiver.doubtful.push(0);
  else if (receiver.page?.words.length) receiver.page.unterminated = true;
  receiver.position = -1;
  return endPage(receiver);
}

function hearErrors(receiver: Receiver, errors: number): void {
  receiver.noise = noiseAfter(receiver.noise ?? 0, errors);
}

function beginBatch(receiver: Receiver, errors: number): undefined {
  hearErrors(receiver, errors);
  const amplitude = amplitudeOf(receiver.levels);
  const fading = receiver.levels.some((level) => Math.abs(level) < WEAK * amplitude) ? FADE_BITS : 0;
  Object.assign(receiver, { amplitude, fading, position: 0 });
}

function hunt(receiver: Receiver): undefined {
  const distance = countOnes(receiver.register ^ SYNC);
  if (distance > 2 && distance < WORD_BITS - 2) return;
  const inverted = distance > 2;
  if (!isTrustworthy((inverted ? ~receiver.register : receiver.register) ^ SYNC, receiver.levels, receiver.newest))
    return;
  receiver.inverted = inverted;
  beginBatch(receiver, inverted ? WORD_BITS - distance : distance);
}

function takeWord(receiver: Receiver, received: number, frame: number): Page | undefined {
  const { page, levels, newest } = receiver;
  const word = correct(received);
  const errors = word === undefined ? 3 : countOnes(word ^ received);
  const nearIdle = countOnes(received ^ IDLE) <= EXPECTED_WORD_ERRORS;
  hearErrors(receiver, errors);
  const faded = receiver.fading && (word === 0 || word === 2 ** WORD_BITS - 1);
  if (word === undefined || faded || !isTrustworthy(word ^ received, levels, newest)) {
    receiver.fading = FADE_BITS;
    if (nearIdle) return endPage(receiver);
    if (page) receiver.doubtful.push(messageBitsOf(word ?? received));
    return receiver.doubtful.length > BATCH_WORDS ? endPage(receiver) : undefined;
  }
  const blind = blindBits(word ^ received, levels, newest);
  // Idle codewords are so common that on a noisy channel this is more likely one with four errors than another with two.
  if (word === IDLE || (nearIdle && isTooNoisy(receiver.noise ?? 0, blind))) return endPage(receiver);
  receiver.blind = Math.max(receiver.blind ?? 0, blind);
  if (isMessage(word)) {
    if (!page) return undefined;
    page.damaged ||= receiver.doubtful.length > 0 || page.words.length >= LONGEST_MESSAGE;
    page.words.push(...receiver.doubtful.splice(0), messageBitsOf(word));
    if (errors > 0) page.corrected = (page.corrected ?? 0) + errors;
    return page.words.length > LONGEST_MESSAGE ? endPage(receiver) : undefined;
  }
  if (word === SYNC) {
    // A transmitter that starts again in mid-batch puts its synchronization codeword there.
    const cut = missBits(receiver);
    receiver.position = 0;
    return cut;
  }
  const ended = endPage(receiver);
  const heading = { address: addressOf(word, frame), function: functionOf(word) };
  receiver.page = { ...heading, words: [], damaged: false, ...(errors > 0 && { corrected: errors }) };
  receiver.blind = blind;
  return ended;
}

function endPage(receiver: Receiver): Page | undefined {
  const { page, doubtful, noise = 0, blind = 0 } = receiver;
  if (page && (doubtful.length > 0 || isTooNoisy(noise, blind))) page.damaged = true;
  receiver.page = undefined;
  receiver.doubtful = [];
  return page;
}
