import type { AgreedEnvironment } from '@septet/primitives/vt';
import { scalarOf } from '../environment/parameters.ts';
import { settingsOf } from '../environment/settings.ts';
import { createStore, type Store } from './store.ts';

/** A user's own copy of the store. `apply` keeps it up with indications, and `write` with the user's requests. */
export function storeFor({ parameters }: AgreedEnvironment): Store {
  return createStore(settingsOf(new Map(parameters.map(({ id, values }) => [id, values.map(scalarOf)]))));
}
