import type { EntityConfig, ResponderOutputs } from '@septet/osi/file';
import type { Out } from './facility.ts';
import { hasConvention } from './options.ts';
import { FTF, PROFILE } from './profile.ts';

type Shared = Pick<ResponderOutputs, 'cause' | 'offer' | 'checkpoints' | 'count' | 'warn' | 'startTimer' | 'stopTimer'>;

/**
 * ISIDE, the access method, is the presentation service here: CONNECT and ACCEPT are P-CONNECT, DATA and RECEIVE are
 * P-DATA, SYNCHRONIZE is P-END-DU, CONTROL is P-TOKENS-GIVE, and FINISH is P-RELEASE or P-DISCONNECT. This is what
 * every process of the facility has in common on it.
 */
export function attachment(owner: string, out: Out): Shared & { config: EntityConfig } {
  return {
    config: { ...out.config, filestore: FTF, compression: false },
    cause: out.cause,
    offer: { protocol: PROFILE, convention: hasConvention(out.config) },
    checkpoints: false,
    count: (counter, amount) => out.count(counter, amount),
    warn: (message) => out.warn(message),
    startTimer: (name, milliseconds) => out.startTimer(`${owner} ${name}`, milliseconds),
    stopTimer: (name) => out.stopTimer(`${owner} ${name}`),
  };
}
