// A key-value bucket, as NATS's ADR-8 lays it over JetStream's JSON API. The client's own package for this works only
// on that client's connection, and reads from any member of the cluster, a silent one included.
import type { Bus } from '@septet/bus';

const REQUEST_LIMIT = 2000;
/** How often a bucket that has too few copies asks for more. */
const GROWTH_INTERVAL = 3000;

const NO_SUITABLE_PEERS = 10005;
const NO_MESSAGE = 10037;
const NAME_IN_USE = 10058;
const NO_STREAM = 10059;
/** The expected revision is out of date. A cluster gives the second while another write to the key is under way. */
const WRONG_LAST_SEQUENCE = [10071, 10164];

class JetStreamError extends Error {
  override readonly name = 'JetStreamError';

  constructor(
    readonly code: number,
    description: string,
  ) {
    super(description);
  }
}

/** Makes these errors into no result. */
function tolerate(...codes: number[]): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof JetStreamError && codes.includes(error.code)) return undefined;
    throw error;
  };
}

interface StreamInfo {
  readonly config: { readonly num_replicas: number };
}

export interface Entry {
  /** Empty if the key has been deleted, or never written. */
  readonly value: string;
  readonly revision: number;
}

export class Bucket {
  private readonly stream: string;
  private opened = false;
  private growth: NodeJS.Timeout | undefined;

  constructor(
    private readonly bus: Pick<Bus, 'nats'>,
    private readonly name: string,
    /** By default three in a cluster. */
    private readonly copies: number | undefined,
  ) {
    this.stream = `KV_${name}`;
  }

  /** Makes the bucket if it is not there, as after a broker has lost its store. */
  async get(key: string): Promise<Entry> {
    if (!this.opened) await this.open();
    this.opened = false;
    const found = await this.ask<{ message: { seq: number; data?: string } }>('MSG.GET', {
      last_by_subj: this.subject(key),
    }).catch(tolerate(NO_MESSAGE));
    this.opened = true;
    return { value: Buffer.from(found?.message.data ?? '', 'base64').toString(), revision: found?.message.seq ?? 0 };
  }

  /** Writes, unless the key is no longer at that revision. Says whether it wrote. */
  async replace(key: string, value: string, revision: number): Promise<boolean> {
    const headers = { 'Nats-Expected-Last-Subject-Sequence': String(revision) };
    return (
      (await this.request(this.subject(key), value, headers).catch(tolerate(...WRONG_LAST_SEQUENCE))) !== undefined
    );
  }

  private get wanted(): number {
    return this.copies ?? (this.bus.nats.info.cluster ? 3 : 1);
  }

  private async open(): Promise<void> {
    if (!this.bus.nats.info.jetstream) throw new Error('the broker has no JetStream; start it with --jetstream');
    const stream = (await this.ask<StreamInfo>('INFO').catch(tolerate(NO_STREAM))) ?? (await this.create(this.wanted));
    if (stream.config.num_replicas < this.wanted) this.growLater();
  }

  /** JetStream places copies only on members that it has met, so a majority of those wanted will do for a start. */
  private async create(copies: number): Promise<StreamInfo> {
    try {
      const made = await this.ask<StreamInfo>('CREATE', {
        name: this.stream,
        subjects: [this.subject('>')],
        retention: 'limits',
        storage: 'file',
        discard: 'new',
        max_msgs_per_subject: 1,
        allow_rollup_hdrs: true,
        allow_direct: true,
        num_replicas: copies,
      }).catch(tolerate(NAME_IN_USE));
      return made ?? (await this.ask<StreamInfo>('INFO'));
    } catch (error) {
      if (copies - 1 <= this.wanted / 2) throw error;
      return tolerate(NO_SUITABLE_PEERS)(error) ?? this.create(copies - 1);
    }
  }

  private growLater(): void {
    if (this.growth || this.bus.nats.isClosed()) return;
    const grow = async (): Promise<void> => {
      const { config } = await this.ask<StreamInfo>('INFO');
      if (config.num_replicas < this.wanted) await this.ask('UPDATE', { ...config, num_replicas: this.wanted });
    };
    this.growth = setTimeout(() => {
      this.growth = undefined;
      grow().catch(() => this.growLater());
    }, GROWTH_INTERVAL).unref();
  }

  private subject(key: string): string {
    return `$KV.${this.name}.${key}`;
  }

  private ask<T>(operation: string, parameters?: object): Promise<T> {
    return this.request(`$JS.API.STREAM.${operation}.${this.stream}`, parameters ? JSON.stringify(parameters) : '');
  }

  private async request<T>(subject: string, payload: string, headers?: Record<string, string>): Promise<T> {
    const reply = await this.bus.nats.request(subject, payload, { headers, timeout: REQUEST_LIMIT });
    const answer = reply.json<T & { error?: { err_code: number; description: string } }>();
    if (answer.error) throw new JetStreamError(answer.error.err_code, answer.error.description);
    return answer;
  }
}
