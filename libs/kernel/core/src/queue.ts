/** A first-in, first-out queue that is plain data, and takes constant time per item however long it grows. */
export interface Queue<T> {
  items: (T | undefined)[];
  head: number;
}

export function emptyQueue<T>(): Queue<T> {
  return { items: [], head: 0 };
}

export function queueLength(queue: Queue<unknown>): number {
  return queue.items.length - queue.head;
}

export function enqueue<T>(queue: Queue<T>, item: T): void {
  queue.items.push(item);
}

export function peek<T>(queue: Queue<T>, position = 0): T | undefined {
  return queue.items[queue.head + position];
}

export function dequeue<T>(queue: Queue<T>): T | undefined {
  if (queue.head === queue.items.length) return undefined;
  const item = queue.items[queue.head];
  queue.items[queue.head++] = undefined;
  if (queue.head === queue.items.length) {
    queue.items.length = 0;
    queue.head = 0;
  } else if (queue.head > 64 && queue.head * 2 > queue.items.length) {
    queue.items = queue.items.slice(queue.head);
    queue.head = 0;
  }
  return item;
}

/** The waiting items, oldest first. */
export function queued<T>(queue: Queue<T>): T[] {
  return queue.items.slice(queue.head) as T[];
}
