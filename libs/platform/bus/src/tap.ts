import { DecodeError, type Direction, type Primitive, type Service } from '@septet/core';
import type { Bus } from './bus.ts';
import { envelopes, unpack } from './envelope.ts';

export interface Tapped<P> {
  /** The second part of the access point's name: on a medium, the station. */
  readonly station: string;
  readonly direction: Direction;
  readonly primitive: P;
  /** Its octets hold a password, as far as the trace that it belongs to tells. */
  readonly secret: boolean;
}

/**
 * Watches the datagrams at an access point without taking any, and returns a function that stops. The access point
 * may end in a wildcard: `lan.*` is every station of that medium.
 */
export async function tapDatagrams<P extends Primitive>(
  bus: Bus,
  where: { readonly accessPoint: string; readonly service: Service<P>; readonly direction: Direction },
  onDatagram: (tapped: Tapped<P>) => void,
): Promise<() => void> {
  const { accessPoint, service, direction } = where;
  const subject = bus.subjects.entrance(accessPoint, 'datagram', direction);
  const subscriptions = [subject, `${subject}.>`].map((each) =>
    bus.listen(each, (message) => {
      const station = message.subject.slice(bus.subjects.prefix.length).split('.')[2] ?? '';
      try {
        for (const { primitive, cause } of unpack(service, envelopes.decode(message.data), null)) {
          onDatagram({ station, direction, primitive, secret: cause?.secret ?? false });
        }
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
      }
    }),
  );
  await bus.flush();
  return () => subscriptions.forEach((subscription) => subscription.unsubscribe());
}
