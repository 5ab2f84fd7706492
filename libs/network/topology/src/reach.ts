import type { Layer, Placement, Reached } from '@septet/core';

/** Works out which services can reach each other, from the wiring and from what their layers declare. */
export class Reach {
  private readonly all: readonly Placement[];
  private readonly direct = new Map<Placement, readonly Placement[]>();
  private readonly reached = new Map<Placement, readonly Reached[]>();

  constructor(private readonly layers: ReadonlyMap<Placement, Layer>) {
    this.all = [...layers.keys()];
  }

  /** Breadth first, so that each is found by a way with the fewest forwarders. */
  from(start: Placement): readonly Reached[] {
    const known = this.reached.get(start);
    if (known) return known;
    const found = new Map<Placement, Reached>(this.peersOf(start).map((service) => [service, { service, hops: 0 }]));
    const departed = new Set([start]);
    for (const { service: arrival, via = arrival, hops } of found.values()) {
      const exits = arrival.above.filter((user) => this.forwards(user)).flatMap(({ below }) => below);
      for (const exit of this.forwards(arrival) ? [arrival, ...exits] : exits) {
        if (departed.has(exit)) continue;
        departed.add(exit);
        for (const service of this.peersOf(exit)) {
          if (service !== start && !found.has(service)) found.set(service, { service, via, hops: hops + 1 });
        }
      }
    }
    const reached = [...found.values()];
    this.reached.set(start, reached);
    return reached;
  }

  forwards(service: Placement): boolean {
    return this.layers.get(service)?.forwards?.(service) ?? false;
  }

  isMedium(service: Placement): boolean {
    return this.layers.get(service)?.medium !== undefined;
  }

  /** Whether each would understand the other's PDUs, if they arrived. */
  areAlike(one: Placement, other: Placement): boolean {
    if (one.layer === other.layer) return true;
    const [mine, theirs] = [one, other].map((each) => this.layers.get(each)?.speaks);
    return one.offers !== undefined && one.offers.name === other.offers?.name && (!mine || !theirs || mine === theirs);
  }

  private peersOf(service: Placement): readonly Placement[] {
    const known = this.direct.get(service);
    if (known) return known;
    // A forwarder that stands on two levels of one stack leads the search back here.
    this.direct.set(service, []);
    const peers = [...new Set(this.candidatesFor(service))].filter(
      (each) => each !== service && this.areAlike(service, each),
    );
    this.direct.set(service, peers);
    return peers;
  }

  /** The services of any layer at which its PDUs can arrive. */
  candidatesFor({ layer, below }: Placement): readonly Placement[] {
    // A layer that stands on nothing has a network of its own, such as the Internet.
    if (below.length === 0) return this.all.filter((each) => each.layer === layer);
    return below.flatMap((provider) =>
      this.isMedium(provider) ? provider.above : this.from(provider).flatMap(({ service }) => service.above),
    );
  }
}
