export { askRemovable, askToScale } from './control.ts';
export { entryOf, formatEntry, isFrom, previousLog, type LogEntry } from './log.ts';
export {
  connections,
  countPinned,
  holdsSockets,
  listPinned,
  ScaleDown,
  type Candidates,
  type Policy,
} from './scale-down.ts';
export { Supervisor, type NetworkOptions } from './supervisor.ts';
export { withTemporaryNetwork, type TemporaryNetwork } from './temporary.ts';
export { supervise, type Order } from './supervise.ts';
