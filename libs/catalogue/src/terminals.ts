import { virtualTerminalLayer } from '@septet/terminals/virtual-terminal';
import { formLayer, programLayer } from '@septet/terminals/virtual-terminal-users';
import type { Family } from './family.ts';

export const terminals: Family = { layers: [virtualTerminalLayer, formLayer, programLayer] };
