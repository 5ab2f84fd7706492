// How a command fails, and how it is interrupted.
export { unlessAborted, whenAborted } from './aborting.ts';
export { Abandoned, Failure, UsageError } from './errors.ts';
export { asCommand, Interrupted, interruptibly } from './interruption.ts';

// The user's files.
export { causeOf } from './file-errors.ts';
export { about, asUsage, octetsOf, writeWhole } from './local-files.ts';

// The user's terminal, or the pipes in its place.
export { LineEditor } from './line-editor.ts';
export { formatSize, ProgressDisplay } from './progress.ts';
export { ask, confirm } from './questions.ts';
export { Input, output, printLine } from './standard-streams.ts';
export { formatTable } from './table.ts';
export { takeTerminal } from './user-terminal.ts';
