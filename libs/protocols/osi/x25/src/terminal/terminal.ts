import { concat, EMPTY, type Channel, type Outputs } from '@septet/core';
import type { Originator } from '@septet/primitives/network';
import { backlogged, confirmInterrupt, discardIncoming, take } from '../level/flow.ts';
import { NO_EXTRAS, type Circuit, type Entity, type Level } from '../level/level.ts';
import { confirmReset, reasonFrom, requestClear, resetForError } from '../level/supervision.ts';
import type { CallFields, Reason } from '../wire/packet.ts';
import { causeInWords, CLEARING, DIAGNOSTIC, diagnosticInWords, originatedByDte } from '../wire/reasons.ts';
import { answersTo } from './addressing.ts';
import type { Connection, TerminalState, TerminalTypes } from './state.ts';

/** ISO 8208 keeps the diagnostics from 240 up for the layers above. */
function originatorOf({ cause, diagnostic }: Reason): Originator {
  return originatedByDte(cause) && (diagnostic === DIAGNOSTIC.noInformation || diagnostic >= 240) ? 'user' : 'provider';
}

/** Turns what happens on circuits into the primitives of the network service. */
export class Terminal implements Entity {
  readonly level: Level;

  constructor(
    readonly state: TerminalState,
    readonly out: Outputs<TerminalTypes>,
  ) {
    this.level = state.level;
  }

  bind(user: Channel, circuit: Circuit, state: Connection['state']): void {
    const connection = { state, user, circuit, parts: [], causes: [], length: 0 };
    this.state.ofUser.set(user, connection);
    this.state.ofCircuit.set(circuit.id, connection);
  }

  unbind({ user, circuit }: Connection): void {
    this.state.ofUser.delete(user);
    this.state.ofCircuit.delete(circuit.id);
    if (user !== circuit.releaser) this.out.close(user);
  }

  /** Passes complete packet sequences up, for as long as the user has credit. */
  deliver(connection: Connection, regardless = false): void {
    const { user, circuit } = connection;
    while (connection.state === 'open' && (regardless || !this.out.congested(user))) {
      const segment = take(circuit, this);
      if (!segment) return;
      connection.length += segment.userData.length;
      if (connection.length > this.out.config.maxNsdu) {
        return regardless ? undefined : resetForError(circuit, DIAGNOSTIC.resourceConstraint, this);
      }
      if (segment.userData.length > 0) connection.parts.push(segment.userData);
      if (segment.more) {
        if (segment.cause && segment.userData.length > 0) connection.causes.push(segment.cause);
        continue;
      }
      const data = {
        userData: concat(connection.parts),
        confirmationRequest: segment.delivery === true,
        ...(segment.qualifier && { qualifier: true }),
      };
      this.out.send(user, { name: 'N-DATA.indication', ...data }, { cause: segment.cause, links: connection.causes });
      this.forgetSequence(connection);
    }
  }

  forgetSequence(connection: Connection): void {
    connection.parts = [];
    connection.causes = [];
    connection.length = 0;
  }

  onCall(circuit: Circuit, { calledAddress, callingAddress, userData }: CallFields): void {
    const { host, address, directory, profile } = this.out.config;
    // On the telephone network the exchange has chosen this terminal, by a number that need not be its address.
    if (profile.access !== 'dialled' && !answersTo(this.out.config, calledAddress)) {
      this.out.warn(
        `A call to ${calledAddress} was refused: this is ${address}. To take such calls, set "address" or "answers".`,
      );
      return requestClear(circuit, reasonFrom(circuit, CLEARING.notObtainable, DIAGNOSTIC.invalidCalledAddress), this);
    }
    const calling = directory.find(([, digits]) => digits === callingAddress)?.[0] ?? callingAddress;
    this.offer(circuit, calledAddress === address || !calledAddress ? host : calledAddress, calling, userData);
  }

  onConnected(circuit: Circuit): void {
    const connection = this.state.ofCircuit.get(circuit.id);
    if (!connection) return;
    connection.state = 'open';
    this.out.send(connection.user, { name: 'N-CONNECT.confirm', ...(circuit.extras ?? NO_EXTRAS) });
  }

  onData(circuit: Circuit): void {
    const connection = this.state.ofCircuit.get(circuit.id);
    const { host, permanent } = this.out.config;
    if (connection) this.deliver(connection);
    else if (circuit.permanent) this.offer(circuit, host, permanent[circuit.channel] ?? '', EMPTY);
    else discardIncoming(circuit, this);
  }

  onSent(circuit: Circuit): void {
    const connection = this.state.ofCircuit.get(circuit.id);
    if (connection) this.out.hold(connection.user, backlogged(circuit));
  }

  onDelivered(circuit: Circuit): void {
    const connection = this.state.ofCircuit.get(circuit.id);
    if (connection) this.out.send(connection.user, { name: 'N-DATA-ACKNOWLEDGE.indication' });
  }

  /** TR/16 has no interrupts, so one is only confirmed, unless the users have agreed on expedited data. */
  onInterrupt(circuit: Circuit, userData: Uint8Array): void {
    const connection = circuit.extras?.expedited ? this.state.ofCircuit.get(circuit.id) : undefined;
    if (connection) this.out.send(connection.user, { name: 'N-EXPEDITED-DATA.indication', userData });
    else this.out.drop('interrupt');
    confirmInterrupt(circuit, this);
  }

  onInterruptConfirmed(): void {}

  onReset(circuit: Circuit, reason: Reason): void {
    const connection = this.state.ofCircuit.get(circuit.id);
    const disconnection = [DIAGNOSTIC.normalDisconnection, DIAGNOSTIC.abnormalDisconnection] as number[];
    this.out.count('resets');
    if (
      !connection ||
      connection.state === 'offered' ||
      (circuit.permanent && disconnection.includes(reason.diagnostic))
    ) {
      this.onCleared(circuit, reason, 'The permanent circuit was reset, which ends its connection.');
      return confirmReset(circuit, this);
    }
    this.forgetSequence(connection);
    this.onSent(circuit);
    if (connection.state === 'resetIndicated') return;
    connection.state = 'resetIndicated';
    this.out.send(connection.user, {
      name: 'N-RESET.indication',
      originator: originatorOf(reason),
      reason: reason.diagnostic,
    });
  }

  onResetComplete(circuit: Circuit): void {
    const connection = this.state.ofCircuit.get(circuit.id);
    if (connection?.state !== 'resetRequested') return;
    connection.state = 'open';
    this.out.send(connection.user, { name: 'N-RESET.confirm' });
  }

  onCleared(circuit: Circuit, reason: Reason, given?: string): void {
    const connection = this.state.ofCircuit.get(circuit.id);
    if (!connection) return this.onReleased(circuit, given ?? 'The call was cleared before its data was confirmed.');
    this.deliver(connection, true);
    const { cause, diagnostic } = reason;
    const explanation =
      given ??
      `The call was cleared: ${causeInWords('CLEAR', cause)}, ${diagnosticInWords(diagnostic, this.out.config.diagnostics)}.`;
    this.out.send(connection.user, {
      name: 'N-DISCONNECT.indication',
      originator: originatorOf(reason),
      reason: diagnostic,
      explanation,
    });
    this.unbind(connection);
  }

  onReleased(circuit: Circuit, explanation?: string): void {
    const { releaser } = circuit;
    if (releaser === undefined) return;
    circuit.releaser = undefined;
    const failure = { name: 'N-DISCONNECT.indication', originator: 'provider', reason: 0, explanation } as const;
    if (explanation !== undefined) this.out.send(releaser, failure);
    this.out.close(releaser);
  }

  private offer(circuit: Circuit, calledAddress: string, callingAddress: string, userData: Uint8Array): void {
    const indication = { calledAddress, callingAddress, userData, ...(circuit.extras ?? NO_EXTRAS) };
    this.bind(this.out.open('upper', { name: 'N-CONNECT.indication', ...indication }), circuit, 'offered');
  }
}
