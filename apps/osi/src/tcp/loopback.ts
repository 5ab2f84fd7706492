import type { Connection } from '@septet/bus';
import { DISCONNECTION } from '@septet/core';
import type { NetworkPrimitive } from '@septet/primitives/network';

type Above = Connection<NetworkPrimitive>;

function carry(from: Above, to: Above, ended: () => void): void {
  const disconnect = (asked = 0): void => {
    const explanation = 'The other end, which is on this host, closed the connection.';
    const reason = from.failure === undefined ? asked : DISCONNECTION.abnormal;
    to.send({ name: 'N-DISCONNECT.indication', originator: 'user', reason, explanation });
    for (const end of [from, to]) end.close();
    ended();
  };
  from.handle({
    onPrimitive(primitive, cause) {
      if (primitive.name === 'N-DATA.request') {
        const { userData } = primitive;
        from.hold(!to.send({ name: 'N-DATA.indication', userData, confirmationRequest: false }, { cause }));
      } else if (primitive.name === 'N-CONNECT.response') {
        to.send({ name: 'N-CONNECT.confirm', receiptConfirmation: false, expedited: false }, { cause });
      } else if (primitive.name === 'N-DISCONNECT.request' || primitive.name === 'N-RESET.request') {
        disconnect(primitive.name === 'N-RESET.request' ? DISCONNECTION.abnormal : primitive.reason);
      } else {
        from.reject(`${primitive.name} is not provided over TCP.`);
      }
    },
    onDrained: () => to.hold(false),
    onEnd: () => disconnect(),
  });
}

/** Joins the two ends of a call that a host without a listener makes to itself. Resolves when the call is over. */
export function loopBack(caller: Above, called: Above): Promise<void> {
  return new Promise((resolve) => {
    carry(caller, called, resolve);
    carry(called, caller, resolve);
  });
}
