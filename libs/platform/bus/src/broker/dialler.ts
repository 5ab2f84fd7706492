import { setMaxListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { DIAL_LIMIT } from '../limits.ts';
import {
  advertisedAddresses,
  authenticatorsOf,
  clientOf,
  listedAddresses,
  tlsOf,
  type BrokerAccess,
} from './access.ts';
import { openDirectLink } from './direct-link.ts';
import { Refusal, type Address, type Link, type LinkOwner, type OpenLink } from './link.ts';
import { Names } from './names.ts';

/** Each broker has this head start on the next, so that a silent one costs no more. */
const STAGGER = 150;
const RETRY = 150;
const RETRY_REFUSED = 1000;

/** The stock client is large, so it is loaded only where it is used. */
const openStockLink: OpenLink = async (dial, owner) => (await import('./stock-link.ts')).openStockLink(dial, owner);

export interface Reached {
  readonly link: Link;
  readonly address: Address;
}

export interface Search {
  /** The broker that is being left. It is tried last. */
  readonly leaving?: Address;
  readonly signal?: AbortSignal;
  /** Is given each address's latest error whenever one fails, once all have. It throws to end the search. */
  onFailure?(errors: readonly Error[]): void;
  onRefusal?(address: Address): void;
}

function shuffled<T>(items: readonly T[]): T[] {
  const keyed = items.map((item) => ({ item, key: Math.random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Knows where the brokers are, and finds one that answers. */
export class Dialler {
  readonly listed: readonly Address[];
  private advertised: readonly Address[] = [];
  private readonly open: OpenLink;

  constructor(
    private readonly access: BrokerAccess,
    private readonly name: string,
    private readonly owner: LinkOwner,
    private readonly names = new Names(),
  ) {
    this.listed = listedAddresses(access);
    this.open = clientOf(access) === 'stock' ? openStockLink : openDirectLink;
  }

  learn({ link, address }: Reached): void {
    if (this.access.onlyListed) return;
    const addresses = advertisedAddresses(link.info.connect_urls ?? [], address);
    this.advertised = addresses.filter(({ label }) => !this.listed.some((each) => each.label === label));
  }

  refreshNames(): void {
    if (this.listed.length > 1) for (const { host } of this.listed) this.names.refresh(host);
  }

  /** Dials every broker again and again, each at its own pace. The first to answer wins, and all other dials are closed. */
  async find(search: Search): Promise<Reached> {
    const isLeft = ({ label }: Address): number => Number(label === search.leaving?.label);
    const addresses = [...shuffled(this.listed), ...shuffled(this.advertised)].sort((a, b) => isLeft(a) - isLeft(b));
    const over = new AbortController();
    const { signal } = over;
    setMaxListeners(0, signal);
    search.signal?.addEventListener('abort', () => over.abort(), { signal });
    const errors = new Map<Address, Error>();
    const persist = async (address: Address, position: number): Promise<Reached> => {
      if (position > 0) await delay(position * STAGGER, undefined, { signal });
      for (;;) {
        const link = await this.dial(address, signal).catch((error: Error) => error);
        if (!(link instanceof Error) && signal.aborted) link.close();
        signal.throwIfAborted();
        if (!(link instanceof Error)) {
          over.abort();
          return { link, address };
        }
        errors.set(address, link);
        if (link instanceof Refusal) search.onRefusal?.(address);
        if (errors.size === addresses.length) search.onFailure?.([...errors.values()]);
        await delay((link instanceof Refusal ? RETRY_REFUSED : RETRY) * (1 + Math.random() / 3), undefined, { signal });
      }
    };
    return Promise.race(addresses.map(persist)).finally(() => over.abort());
  }

  /** The limit covers all of it: the name, the socket, TLS and the credentials. */
  private async dial(address: Address, over: AbortSignal): Promise<Link> {
    const { access, name, names, owner } = this;
    const attempt = new AbortController();
    const { signal } = attempt;
    const abort = (): void => attempt.abort(new Error('it does not answer'));
    const limit = setTimeout(abort, DIAL_LIMIT);
    over.addEventListener('abort', abort);
    try {
      let refusal: unknown;
      for (const authenticate of await authenticatorsOf(access)) {
        try {
          return await this.open({ address, names, name, tls: tlsOf(access), authenticate, signal }, owner);
        } catch (error) {
          if (!(error instanceof Refusal)) throw signal.aborted ? signal.reason : error;
          refusal = error;
        }
      }
      throw refusal;
    } finally {
      clearTimeout(limit);
      over.removeEventListener('abort', abort);
    }
  }
}
