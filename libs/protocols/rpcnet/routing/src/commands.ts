import { CommandError, type Command } from '@septet/core';
import { nameOfNode, type Directory } from '@septet/rpcnet/codecs/piu';
import type { Tables } from './netchange.ts';

/** A row of the Routing Table. `distance` and `via` are null where the destination cannot be reached. */
export interface RouteReport {
  readonly destination: string;
  readonly distance: number | null;
  readonly via: string | null;
}

/** A column of the Distance Table. As in the report, the number of nodes stands for "unreachable". */
export interface DistanceReport {
  readonly line: string;
  readonly neighbour: string;
  readonly distances: Readonly<Record<string, number>>;
}

/** The operator's inquiries about the topology (4.3.4.4). Both leave out the node's own row. */
export function answer(tables: Tables, { name }: Command, directory: Directory): RouteReport[] | DistanceReport[] {
  const others = directory.nodes.map((host, at) => ({ host, at })).filter(({ at }) => at + 1 !== tables.node);
  if (name === 'routes') {
    return others.map(({ host, at }) => {
      const column = tables.columns.find(({ link }) => link === tables.rows[at]?.link);
      const via = column ? nameOfNode(directory, column.neighbour) : null;
      return { destination: host, distance: column?.distances[at] ?? null, via };
    });
  }
  if (name === 'distances') {
    return tables.columns.map(({ link, neighbour, distances }) => ({
      line: link,
      neighbour: nameOfNode(directory, neighbour),
      distances: Object.fromEntries(others.map(({ host, at }) => [host, distances[at] ?? 0])),
    }));
  }
  throw new CommandError('A routing manager takes the commands "routes" and "distances".');
}
