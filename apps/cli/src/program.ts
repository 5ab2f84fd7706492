import { Command } from 'commander';
import { addNetworkCommands } from './network/commands.ts';
import { addClusterCommands } from './cluster/commands.ts';
import { addFilesCommands } from './files/commands.ts';
import { addTracesCommands } from './traces/commands.ts';
import { addCapturesCommands } from './captures/commands.ts';
import { addGatewayCommands } from './gateway/commands.ts';
import { addRelayCommands } from './relay/commands.ts';
import { addWanCommands } from './wan/commands.ts';
import { addRpcnetCommands } from './rpcnet/commands.ts';
import { addTerminalsCommands } from './terminals/commands.ts';
import { addLineProcessorCommands } from './line-processor/commands.ts';
import { addGraphicsCommands } from './graphics/commands.ts';
import { addArpanetCommands } from './arpanet/commands.ts';
import { addSignalsCommands } from './signals/commands.ts';
import { addBenchCommands } from './bench/commands.ts';

/** Each group only declares its commands, and imports their code when one is run, so that the command starts fast. */
const groups = [
  addNetworkCommands,
  addClusterCommands,
  addFilesCommands,
  addTracesCommands,
  addCapturesCommands,
  addGatewayCommands,
  addRelayCommands,
  addWanCommands,
  addRpcnetCommands,
  addTerminalsCommands,
  addLineProcessorCommands,
  addGraphicsCommands,
  addArpanetCommands,
  addSignalsCommands,
  addBenchCommands,
];

export function createProgram(): Command {
  const program = new Command('septet').description('Runs layered network protocols as services.').exitOverride();
  for (const addCommands of groups) addCommands(program);
  return program;
}
