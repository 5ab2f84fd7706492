import { UsageError } from '@septet/command';
import { parsePlace, type Access, type Credentials, type Place } from '@septet/copy';

export interface AccessOptions extends Credentials {
  readonly from?: string;
}

export function accessOf({ from, user, userPassword, account, password }: AccessOptions): Access {
  return { from, credentials: { user, userPassword, account, password } };
}

export function remotePlace(text: string): Required<Place> {
  const { host, name } = parsePlace(text);
  if (host === undefined || name === '') throw new UsageError(`"${text}" is not a file on a host. Write HOST:NAME.`);
  return { host, name };
}
