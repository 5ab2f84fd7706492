import { lookup, type LookupAddress } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';

/** A name server that takes longer than this may have gone with the broker's machine. */
const PATIENCE = 150;

type Resolver = (host: string, done: (error: Error | null, addresses: LookupAddress[]) => void) => void;

/** Resolves brokers' names as the system does, but falls back on the last answer while the name server is silent. */
export class Names {
  private readonly known = new Map<string, LookupAddress[]>();
  private readonly asking = new Map<string, Promise<LookupAddress[]>>();

  constructor(private readonly resolver: Resolver = (host, done) => lookup(host, { all: true }, done)) {}

  /** For `net.connect`. */
  readonly lookup: LookupFunction = (host, { all }, done) => {
    this.resolve(host).then(
      (found) => (all ? done(null, found) : done(null, found[0]?.address ?? '', found[0]?.family)),
      (error: Error) => done(error, []),
    );
  };

  /** Learns an address before it is needed. */
  refresh(host: string): void {
    if (!isIP(host)) this.ask(host).catch(() => undefined);
  }

  resolve(host: string): Promise<LookupAddress[]> {
    const last = this.known.get(host);
    const answer = this.ask(host);
    if (!last) return answer;
    return Promise.race([answer, new Promise<LookupAddress[]>((done) => setTimeout(done, PATIENCE, last).unref())]);
  }

  /** A look-up cannot be cancelled, and holds a thread until it ends, so there is only one at a time for each name. */
  private ask(host: string): Promise<LookupAddress[]> {
    const answer =
      this.asking.get(host) ??
      new Promise<LookupAddress[]>((resolve, reject) =>
        this.resolver(host, (error, addresses) => {
          if (error) return reject(error);
          this.known.set(host, addresses);
          resolve(addresses);
        }),
      ).finally(() => this.asking.delete(host));
    this.asking.set(host, answer);
    return answer;
  }
}
