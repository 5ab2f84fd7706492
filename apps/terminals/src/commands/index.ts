import { addLineProcessorCommands } from './line-processor/commands.ts';
import { addTerminalsCommands } from './virtual-terminal/commands.ts';

export default [addTerminalsCommands, addLineProcessorCommands];
