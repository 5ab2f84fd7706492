import type { Arrow } from './arrows.ts';
import { fold, headOf, isFault, type Flight, type Ladder } from './ladder.ts';
import { isUser } from './span.ts';

/** The rows of a short ladder, and the flights that it leaves out. */
export interface Story {
  readonly rows: readonly Flight[];
  readonly omitted: readonly Flight[];
}

export const alone = (arrow: Arrow): Flight => ({ arrows: [arrow], count: 1 });

const touchesUser = ({ sender, receiver }: Arrow): boolean => [sender, receiver].some((span) => span && isUser(span));

/** A host that relays a unit turns it round between two of its lanes. In a line of text, the unit just goes on. */
export function acrossRelays({ flights, laneOf }: Ladder): Flight[] {
  const caused = new Map<Arrow | undefined, Flight[]>();
  for (const flight of flights) {
    const { cause, retransmission } = flight.arrows[0];
    if (!cause || retransmission) continue;
    if (!caused.get(cause)?.push(flight)) caused.set(cause, [flight]);
  }
  const taken = new Set<Flight>();
  const after = ({ arrows }: Flight): Flight[] => (caused.get(arrows.at(-1)) ?? []).filter((each) => !taken.has(each));
  const heading = ({ arrows: [{ from, to }] }: Flight): number => Math.sign(laneOf(to) - laneOf(from));
  const isInside = ({ arrows }: Flight): boolean => arrows.every((each) => each.sender?.host === each.receiver?.host);
  const detourOf = (flight: Flight): [turn: Flight, onward: Flight] | undefined => {
    for (const turn of after(flight).filter(isInside)) {
      const onward = after(turn).find((each) => heading(each) === heading(flight) && heading(each) !== heading(turn));
      if (onward) return [turn, onward];
    }
    return undefined;
  };
  return flights.flatMap((flight) => {
    if (taken.has(flight)) return [];
    const arrows: [Arrow, ...Arrow[]] = [...flight.arrows];
    for (let detour = detourOf(flight); detour; detour = detourOf(detour[1])) {
      for (const part of detour) {
        taken.add(part);
        arrows.push(...part.arrows);
      }
    }
    return { arrows, count: 1 };
  });
}

/**
 * The first flight is spelled out, to show what the layers say to each other. Of the others it keeps what the user
 * sends and receives, what opens and closes connections, and what goes wrong. Without a user, it keeps all.
 */
export function storyOf(ladder: Ladder): Story {
  const spelled = ladder.flights[0]?.arrows ?? [];
  const [first, ...later] = acrossRelays(ladder);
  const [turn, ...onward] = first?.arrows.slice(spelled.length) ?? [];
  const relayed: Flight[] = turn ? [{ arrows: [turn, ...onward], count: 1 }] : [];
  const hasUser = ladder.arrows.some(touchesUser);
  const matters = (flight: Flight): boolean =>
    !hasUser ||
    /CONNECT|ABORT|RESET/.test(headOf(flight).primitive) ||
    flight.arrows.some((arrow) => touchesUser(arrow) || isFault(arrow));
  return {
    rows: [...spelled.map(alone), ...relayed, ...fold(later.filter(matters))],
    omitted: later.filter((flight) => !matters(flight)),
  };
}
