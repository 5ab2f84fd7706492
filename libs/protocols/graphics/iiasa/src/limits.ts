/** Work is counted in commands, and in shapes drawn or examined. A stream starts with this much, and earns more. */
const FREE_WORK = 5_000_000;
const WORK_PER_OCTET = 500;
/** No more than the one octet of a GIN earns. */
export const WORK_PER_POINT = WORK_PER_OCTET;
/** After this much, an interpreter lets others have a turn. */
export const WORK_PER_TURN = 200_000;

export const DEEPEST_NESTING = 64;
export const MOST_WINDOWS = 1024;
/** Of all macros, subsets and glyphs together; of the library; and of the stream that jumps may go back to. */
export const MOST_STORED = 4 * 1024 * 1024;

export const workAllowed = (received: number): number => FREE_WORK + WORK_PER_OCTET * received;
export const TOO_MUCH_WORK = 'The stream asks for too much work. Does it loop for ever?';
