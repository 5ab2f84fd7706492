export interface Appointment<T> {
  readonly at: number;
  readonly order: number;
  readonly item: T;
}

/** Items in order of time, and of booking where times are equal: a binary heap that is plain data. */
export interface Agenda<T> {
  readonly heap: Appointment<T>[];
  booked: number;
}

export function emptyAgenda<T>(): Agenda<T> {
  return { heap: [], booked: 0 };
}

/** The time of the first item, or `Infinity`. */
export function nextTime(agenda: Agenda<unknown>): number {
  return agenda.heap[0]?.at ?? Infinity;
}

export function book<T>(agenda: Agenda<T>, at: number, item: T): void {
  const { heap } = agenda;
  let position = heap.length;
  for (let parent = heap[(position - 1) >> 1]; parent && at < parent.at; parent = heap[(position - 1) >> 1]) {
    heap[position] = parent;
    position = (position - 1) >> 1;
  }
  heap[position] = { at, order: agenda.booked++, item };
}

/** Removes the first item, if it is due by `time`. */
export function takeDue<T>({ heap }: Agenda<T>, time: number): Appointment<T> | undefined {
  const first = heap[0];
  if (!first || first.at > time) return undefined;
  const last = heap.pop() ?? first;
  if (last === first) return first;
  let position = 0;
  for (;;) {
    let index = 2 * position + 1;
    if (before(heap[index + 1], heap[index])) index++;
    const child = heap[index];
    if (!child || !before(child, last)) break;
    heap[position] = child;
    position = index;
  }
  heap[position] = last;
  return first;
}

function before<T>(a: Appointment<T> | undefined, b: Appointment<T> | undefined): boolean {
  return a !== undefined && b !== undefined && (a.at - b.at || a.order - b.order) < 0;
}
