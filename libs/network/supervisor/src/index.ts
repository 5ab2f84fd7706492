// Running a network. Only `supervise`, `withTemporaryNetwork` and `serveNetwork` take the process's signals.
export { supervise, withTemporaryNetwork, type Order } from './for-commands.ts';
export { checkAvailable, serveNetwork } from './serving.ts';
export { Supervisor, type NetworkOptions } from './supervisor.ts';
export { startTemporaryNetwork, type TemporaryNetwork, type TemporaryOptions } from './temporary.ts';

// Scaling and changing it, here or in a cluster.
export { askRemovable, askToApply, askToScale } from './control.ts';
export { connections, countPinned, holdsSockets, listPinned, ScaleDown } from './scale-down.ts';
export type { Candidates, Policy } from './scale-down.ts';

// Its log.
export { entryOf, formatEntry, isFrom, previousLog, type LogEntry } from './log.ts';
