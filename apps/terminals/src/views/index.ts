import { lineProcessorView } from './line-processor.ts';
import { virtualTerminalView } from './virtual-terminal.ts';

export default [virtualTerminalView, lineProcessorView];
