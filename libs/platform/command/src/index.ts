export { Failure, UsageError } from './errors.ts';
export { causeOf } from './file-errors.ts';
export { interruptAll, Interrupted, interruptibly, whenAborted } from './interruption.ts';
export { about, asUsage, octetsOf, writeWhole } from './local-files.ts';
export { formatSize, ProgressDisplay } from './progress.ts';
export { ask, confirm } from './questions.ts';
export { Input, output } from './standard-streams.ts';
export { formatTable } from './table.ts';
export { takeTerminal } from './user-terminal.ts';
