import { impair, NO_FAULTS } from '@septet/core';
import { networkService } from '@septet/primitives/network';

const reflect = (primitive) => ({
  ...primitive,
  name: primitive.name.replace('.request', '.indication').replace('.response', '.confirm'),
});

/** One network connection. After a reset it discards what each user sends until that user has responded. */
class Circuit {
  alive = true;
  epoch = 0;
  ends = [];
  unanswered = new Map();

  constructor(network) {
    this.network = network;
  }

  join(host, end) {
    this.ends.push(end);
    const other = () => this.ends.find((each) => each !== end);
    end.whenDrained = () => other()?.hold(false);
    end.whenEnded = () => this.network.sim.after(this.network.faults.delay ?? 0, () => this.disconnect());
    end.onPrimitive = (primitive, cause) => {
      const unanswered = this.unanswered.get(end) ?? 0;
      if (primitive.name === 'N-RESET.response') return this.unanswered.set(end, unanswered - 1);
      if (unanswered > 0 && primitive.name !== 'N-DISCONNECT.request') return;
      const { epoch } = this;
      this.network.carry(host, primitive, this, (arrived) => {
        if (epoch !== this.epoch && primitive.name !== 'N-DISCONNECT.request') return;
        this.confirmed ||= primitive.name === 'N-CONNECT.response';
        other()?.send(arrived, cause);
        end.hold(other()?.congested ?? false);
        if (primitive.name === 'N-DISCONNECT.request') end.close();
      });
    };
  }

  reset() {
    if (!this.confirmed) return;
    this.epoch++;
    for (const end of this.ends) this.unanswered.set(end, (this.unanswered.get(end) ?? 0) + 1);
    this.network.sim.after(0, () => {
      for (const end of this.ends) end.send({ name: 'N-RESET.indication', originator: 'provider', reason: 0 });
    });
    this.network.sim.settle();
  }

  /** Tells the caller at once, and the called side `late` milliseconds later. */
  disconnect(late = 0) {
    if (!this.alive) return;
    this.alive = false;
    this.epoch++;
    for (const [position, end] of this.ends.entries()) {
      const tell = () => {
        end.send({ name: 'N-DISCONNECT.indication', originator: 'provider', reason: 0 });
        end.close();
      };
      this.network.sim.after(position * late, tell);
    }
    this.network.sim.settle();
  }
}

/** A connection-mode network between alpha and beta, with the `faults`, `log` and `intercept` of a mirror. */
export class ConnectionNetwork {
  faults = {};
  log = [];
  circuits = [];
  /** Every call is refused. */
  down = false;
  /** The options that the network provides. */
  offers = { receiptConfirmation: true, expedited: true };

  constructor(sim) {
    this.sim = sim;
    this.sides = Object.fromEntries(
      ['alpha', 'beta'].map((host) => [host, sim.provider(`${host}/net`, networkService)]),
    );
    for (const [host, far] of [
      ['alpha', 'beta'],
      ['beta', 'alpha'],
    ]) {
      this.sides[host].onConnection = (caller) => {
        caller.onPrimitive = (call, cause) => this.call(host, far, caller, call, cause);
      };
    }
  }

  get alive() {
    return this.circuits.filter((circuit) => circuit.alive);
  }

  call(host, far, caller, call, cause) {
    const circuit = new Circuit(this);
    this.circuits.push(circuit);
    circuit.join(host, caller);
    if (this.down) return circuit.disconnect();
    const indication = {
      ...reflect(call),
      callingAddress: host,
      receiptConfirmation: call.receiptConfirmation && this.offers.receiptConfirmation,
      expedited: call.expedited && this.offers.expedited,
    };
    this.sim.after(this.faults.delay ?? 0, () => {
      if (circuit.alive) this.sides[far].connect(indication, (called) => circuit.join(far, called), cause);
    });
  }

  carry(host, sent, circuit, deliver) {
    const from = `${host}/net`;
    const faults = { ...NO_FAULTS, ...this.faults };
    this.log?.push({ from, time: this.sim.now, primitive: sent, circuit });
    for (const primitive of this.intercept?.(sent, from) ?? [sent]) {
      if (primitive.name === 'N-DATA.request') {
        for (const { octets, delay } of impair(primitive.userData, faults, this.sim.random)) {
          this.sim.after(delay, () => deliver({ ...reflect(primitive), userData: octets }));
        }
      } else {
        const overtakes = primitive.name === 'N-EXPEDITED-DATA.request';
        this.sim.after(overtakes ? faults.delay / 2 : faults.delay, () => deliver(reflect(primitive)));
      }
    }
  }
}
