import type { Row, Table } from '../events.ts';
import { receiveWindow } from '../procedures/flow-control.ts';
import { completeAssignment, recoverFromDisconnect, recoverFromReset } from '../procedures/recovery.ts';
import { retryAssignment, stopTrying, stopWaiting } from '../procedures/recovery.ts';
import { acknowledgingConfirm, common, extend, ignore, released } from './common.ts';

const open: Row = { ...common.open, RJ: receiveWindow, CC: ignore };

/** Table 19. */
export const classes1And3: Table = extend(
  {
    'N-RESET.indication': recoverFromReset,
    'N-DISCONNECT.indication': recoverFromDisconnect,
    'N-CONNECT.confirm': completeAssignment,
    reassign: retryAssignment,
    TTR: stopTrying,
    TWR: stopWaiting,
  },
  {
    awaitingAcknowledgement: acknowledgingConfirm(open, ['DT', 'ED', 'AK', 'EA', 'RJ']),
    open,
    errorReported: { 'N-RESET.indication': released, 'N-DISCONNECT.indication': released },
  },
);
