import { Connection, type StandInBus, type UserAccess } from '@septet/bus';
import { sizeOf, type Cause, type Hop, type HopListener, type Port, type Primitive, type Service } from '@septet/core';
import { PrimitiveCodec } from '@septet/primitives';
import type { Party, Simulator } from '@septet/sim';
import type { Telemetry } from '@septet/telemetry';

/** Lets a program that was written for a bus be the user of simulated layers. */
export class SimulatedBus implements StandInBus {
  readonly online = true;
  readonly running = true;

  constructor(
    private readonly sim: Simulator,
    readonly telemetry: Telemetry,
    /** Called whenever the program has been told something, which it may take some turns of the event loop to act on. */
    private readonly stir: () => void,
  ) {}

  above<P extends Primitive>(host: string, layer: string, service: Service<P>): UserAccess<P> {
    const { telemetry } = this;
    const accessPoint = this.sim.accessPointOf(`${host}/${layer}`);
    const port: Port = { name: layer, side: 'lower', service };
    const codec = PrimitiveCodec.of(service);
    // On a bus, the parameters that a program leaves out arrive with their defaults.
    const whole = (primitive: Primitive): P => codec.decode(codec.encode(primitive as P));
    const open = (makeHop: (listener: HopListener) => Hop): Connection<P> =>
      new Connection<P>(telemetry, port, (listener) => completing(makeHop(this.stirring(listener)), whole));

    const enter = async (party: Partial<Party>, selector: string | undefined): Promise<() => Promise<void>> => {
      const selectors = selector === undefined ? undefined : [selector];
      const user: Party = { selectors, accept: () => undefined, receiveDatagram: () => undefined, ...party };
      accessPoint.users.push(user);
      return async () => void accessPoint.users.splice(accessPoint.users.indexOf(user) >>> 0, 1);
    };

    return {
      connect: (opening, cause = null) => {
        const connection = open((listener) => accessPoint.connect('user', listener));
        connection.send(opening, { cause });
        return connection;
      },
      listen: (onConnection, selector) => {
        const accept = (hop: Hop): HopListener | undefined => {
          let accepting: HopListener | undefined;
          onConnection(open((listener) => ((accepting = listener), hop)));
          return accepting;
        };
        return enter({ accept }, selector);
      },
      send: (datagram, provenance) => {
        const cause = provenance?.cause === undefined ? telemetry.originate(sizeOf(datagram), null) : provenance.cause;
        accessPoint.sendDatagram('user', whole(datagram), telemetry.emit(port, datagram, cause, null, provenance));
      },
      receive: (onDatagram, selector) => {
        const receiveDatagram = (primitive: Primitive, arrived: Cause): void => {
          const cause = telemetry.begin({ connection: undefined, port, primitive, cause: arrived });
          telemetry.end();
          onDatagram(primitive as P, cause);
          this.stir();
        };
        return enter({ receiveDatagram }, selector);
      },
    };
  }

  private stirring(listener: HopListener): HopListener {
    const { stir } = this;
    return {
      onPrimitive: (primitive, cause) => (stir(), listener.onPrimitive(primitive, cause)),
      onDrained: () => (stir(), listener.onDrained()),
      onRejected: (reason) => (stir(), listener.onRejected(reason)),
      onEnd: (failure) => (stir(), listener.onEnd(failure)),
    };
  }
}

function completing(hop: Hop, whole: (primitive: Primitive) => Primitive): Hop {
  return {
    get congested() {
      return hop.congested;
    },
    get origin() {
      return hop.origin;
    },
    send: (primitive, cause) => hop.send(whole(primitive), cause),
    reject: (reason) => hop.reject(reason),
    withhold: (withheld) => hop.withhold(withheld),
    bequeath: (port, datagrams) => hop.bequeath(port, datagrams),
    close: () => hop.close(),
    abort: (reason) => hop.abort(reason),
  };
}
