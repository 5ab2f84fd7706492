import { addDemoCommands } from './demo/commands.ts';
import { addFilesCommands } from './files/commands.ts';
import { addRelayCommands } from './relay/commands.ts';
import { addWanCommands } from './wan/commands.ts';

export default [addDemoCommands, addFilesCommands, addRelayCommands, addWanCommands];
