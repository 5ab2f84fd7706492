/** W is below half of the numbering cycle (4.2.5.1), and a status with an error for each PIU must fit a packet. */
export const LARGEST_WINDOW = 112;
export const LONGEST_BREAK = 128;
export const LONGEST_LETTER = 128;
/** What a packet has left after the fixed fields of a BIND. */
export const LONGEST_BIND_MESSAGE = 209;
export const NAME_LENGTH = 8;

/** An application's name, a mailbox label or a password (5.3.3). */
export function isName(text: string): boolean {
  return /^[A-Za-z0-9]{1,8}$/.test(text);
}
