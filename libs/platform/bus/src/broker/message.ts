/** The status with which a broker answers a request that nobody subscribes to. */
export const NO_RESPONDERS = 503;

export interface Headers {
  /** Only the broker's own messages have one. */
  readonly status: number | undefined;
  /** By name in lower case, since a proxy may change the case. */
  readonly values: ReadonlyMap<string, string>;
}

export interface PublishOptions {
  readonly reply?: string;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface Publisher {
  publish(subject: string, payload: Uint8Array | string, options?: PublishOptions): void;
}

const decoder = new TextDecoder();

export class Message {
  constructor(
    private readonly publisher: Publisher,
    /** Few handlers ask for it, so it may be left as octets. */
    private readonly rawSubject: Uint8Array | string,
    readonly data: Uint8Array,
    private readonly reply?: string,
    private readonly headers?: Headers,
  ) {}

  get subject(): string {
    return typeof this.rawSubject === 'string' ? this.rawSubject : decoder.decode(this.rawSubject);
  }

  get status(): number | undefined {
    return this.headers?.status;
  }

  /** Takes the name in lower case. */
  header(name: string): string | undefined {
    return this.headers?.values.get(name);
  }

  string(): string {
    return decoder.decode(this.data);
  }

  json<T>(): T {
    return JSON.parse(this.string()) as T;
  }

  respond(payload: Uint8Array | string = ''): void {
    if (this.reply) this.publisher.publish(this.reply, payload);
  }
}
