export interface Holder {
  readonly replica: string;
  readonly partitions: readonly number[];
  readonly leaving: boolean;
}

export interface Move {
  readonly to: string;
  readonly partitions: readonly number[];
}

/**
 * What `self` should hand over next, if anything. Only those who have too much act, so no coordinator is needed. The
 * partitions are picked at even steps, because consecutive connections go to consecutive partitions.
 */
export function nextMove(self: Holder, siblings: readonly Holder[], count: number): Move | undefined {
  const staying = siblings.filter(({ leaving }) => !leaving).sort((a, b) => a.partitions.length - b.partitions.length);
  const [poorest] = staying;
  const mine = self.partitions.length;
  if (!poorest || mine === 0) return undefined;

  const share = count / (staying.length + (self.leaving ? 0 : 1));
  const room = Math.ceil(share) - poorest.partitions.length;
  if (!self.leaving && mine - poorest.partitions.length < 2) return undefined;
  const amount = self.leaving ? Math.min(mine, Math.max(room, 1)) : Math.min(mine - Math.floor(share), room);
  if (amount < 1) return undefined;

  const sorted = self.partitions.toSorted((a, b) => a - b);
  const partitions = sorted.filter(
    (_, at) => Math.floor(((at + 1) * amount) / mine) > Math.floor((at * amount) / mine),
  );
  return { to: poorest.replica, partitions };
}
