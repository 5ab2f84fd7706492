export { lineProcessorDissector, lineProcessorHostLayer, lineProcessorLayer } from '@septet/terminals/line-processor';
export type { Action, Snapshot } from '@septet/terminals/line-processor';
