import { Failure } from '@septet/command';
import type { Named } from '@septet/core';
import { rnamService, type RnamPrimitive } from '@septet/primitives/rnam';
import type { PingProbe } from '@septet/registry';
import { explainOutcome } from '@septet/rpcnet/rnam';

/** An inquiry about a host (4.3.4.3) is answered by that host's Network Services Manager. */
const inquiry: PingProbe = {
  service: rnamService.name,
  async open({ to, connect }) {
    const opening = {
      name: 'OPENLU.request',
      application: 'PING',
      password: '',
      breakLength: 0,
      dataLength: 0,
    } as const;
    const unit = connect(rnamService, opening);
    const confirm = async <Name extends 'OPENLU.confirm' | 'INQUIRE.confirm'>(
      name: Name,
    ): Promise<Named<RnamPrimitive, Name>> => {
      for await (const primitive of unit) {
        if (primitive.name !== name) continue;
        if (primitive.outcome === 'normal') return primitive as Named<RnamPrimitive, Name>;
        throw new Failure(`The inquiry failed: ${explainOutcome(primitive.outcome)}.`);
      }
      throw new Failure(unit.failure ?? 'The logical unit was closed.');
    };
    await confirm('OPENLU.confirm');
    return async () => {
      unit.send({ name: 'INQUIRE.request', kind: 'host', destination: to, application: '' });
      if (!(await confirm('INQUIRE.confirm')).reachable) throw new Failure(`There is no route to ${to}.`);
    };
  },
};

export default [inquiry];
