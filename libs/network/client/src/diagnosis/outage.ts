import type { FileProtocol, FindOutage, Network } from '@septet/copy';
import { NO_SERVICE } from '@septet/core';
import type { Visit } from '../visit.ts';
import { survey } from './survey.ts';
import { describeFinding, examineWay, OUTSIDE, remedyFor } from './way.ts';

/** A network for work on files, in which a failure names what `ping` would name. */
export function fileNetwork({ bus, plan }: Pick<Visit, 'bus' | 'plan'>, protocols: readonly FileProtocol[]): Network {
  const findOutage: FindOutage = async (from, to) => {
    if (from === to) return undefined;
    const far = plan.hosts.some(({ name }) => name === to) ? to : OUTSIDE;
    const { suspect, severed, findings } = examineWay(plan, await survey(bus, plan), from, far);
    const isCertain = severed && findings.every(({ reason }) => reason !== NO_SERVICE);
    return suspect && { cause: describeFinding(suspect), remedy: remedyFor(suspect), isCertain };
  };
  return { bus, plan, protocols, findOutage };
}
