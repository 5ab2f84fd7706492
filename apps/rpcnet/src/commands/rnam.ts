import type { Operation } from '@septet/client';
import type { Upward } from '@septet/core';
import { rnamService, type RnamPrimitive } from '@septet/primitives/rnam';
import { Rnam, type RnamProvider } from '@septet/rpcnet/rnam';

/** The access method of the host at which the operation works. */
export function rnamAt({ connect }: Operation): Rnam {
  const provider: RnamProvider = (opening, onPrimitive) => {
    const connection = connect(rnamService, opening);
    connection.handle({
      onPrimitive: (primitive) => onPrimitive(primitive as Upward<RnamPrimitive>),
      onEnd: () => onPrimitive({ name: 'CLOSELU.indication' }),
    });
    return connection;
  };
  return new Rnam(provider);
}
