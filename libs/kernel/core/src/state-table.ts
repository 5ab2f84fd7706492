import type { Named, Primitive } from './service.ts';

/** Whatever has a protocol state: a connection, a link, a logical channel. */
export interface Stateful {
  state: string;
}

/** A cell returns the next state, or nothing to stay. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a cell without a return statement is typed void
export type Cell<C extends Stateful, E, Out> = (connection: C, event: E, out: Out) => C['state'] | undefined | void;

/** One column of a specification's state table: the events that are permitted in one state. */
export type StateRow<C extends Stateful, E extends Primitive, Out> = {
  readonly [Name in E['name']]?: Cell<C, Named<E, Name>, Out>;
};

export type StateTable<C extends Stateful, E extends Primitive, Out> = {
  readonly [State in C['state']]: StateRow<C, E, Out>;
};

/** Runs the cell for this event. Returns false if the state does not list it: the caller has the error procedure. */
export function step<C extends Stateful, E extends Primitive, Out>(
  table: StateTable<C, E, Out>,
  connection: C,
  event: E,
  out: Out,
): boolean {
  const row = table[connection.state as C['state']] as Record<string, Cell<C, E, Out> | undefined>;
  const cell = row[event.name];
  if (!cell) return false;
  const next = cell(connection, event, out);
  if (next) connection.state = next;
  return true;
}
