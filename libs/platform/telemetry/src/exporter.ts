import type { ReadableSpan, SpanExporter } from '@opentelemetry/sdk-trace-base';
import { tokensOf } from '@septet/exposure';
import { reportRejections } from './rejections.ts';

type Callback = Parameters<SpanExporter['export']>[1];
type Receiver = 'console' | 'collector';

interface Configuration {
  readonly url?: string;
  readonly headers?: () => Promise<Record<string, string>>;
  readonly timeoutMillis?: number;
}

export interface Exporters {
  readonly console?: SpanExporter;
  readonly collectors: readonly SpanExporter[];
  /** Says that spans are sure to come. */
  readonly prepare?: () => void;
}

/** A dead collector delays a process's exit by no more than this. */
export const FLUSH_LIMIT = 1500;
const FAILED = 1;
/** By this time a command has sent its first request. */
const FIRST_WAIT = 10;

/**
 * The user's headers are credentials for the user's collector. An exporter reads them from the process's environment
 * as it is made, and adds them to any that it is given, so they are out of sight for that moment.
 */
function withoutCollectorHeaders(create: () => SpanExporter): SpanExporter {
  const hidden = Object.entries(process.env).filter(([name]) => /^OTEL_EXPORTER_OTLP_(TRACES_)?HEADERS$/.test(name));
  for (const [name] of hidden) process.env[name] = '';
  try {
    return create();
  } finally {
    Object.assign(process.env, Object.fromEntries(hidden));
  }
}

/** OTLP over HTTP, loaded when the first span is ready: most services of a large network never need it. */
class LazyOtlpExporter implements SpanExporter {
  private exporter: Promise<SpanExporter> | undefined;
  private failing = false;

  /** For what the configuration leaves out, the standard OTEL_EXPORTER_OTLP_* variables apply. */
  constructor(
    private readonly receiver: Receiver,
    private readonly protocol: string | undefined,
    private readonly configuration: Configuration,
    private readonly onOutage: (error: Error | undefined) => void,
  ) {}

  export(spans: ReadableSpan[], done: Callback): void {
    const settle: Callback = (result) => {
      if (result.code === FAILED && !this.failing) this.onOutage(result.error);
      this.failing = result.code === FAILED;
      done(result);
    };
    (this.exporter ??= this.load())
      .then((exporter) => exporter.export(spans, settle))
      .catch((error: Error) => settle({ code: FAILED, error }));
  }

  /** A failure is reported at the first export. */
  prepare(): void {
    (this.exporter ??= this.load()).catch(() => undefined);
  }

  async shutdown(): Promise<void> {
    await (await this.exporter)?.shutdown();
  }

  private async load(): Promise<SpanExporter> {
    const loaded = await (this.protocol === 'http/json'
      ? import('@opentelemetry/exporter-trace-otlp-http')
      : import('@opentelemetry/exporter-trace-otlp-proto'));
    // A bundler presents a CommonJS package as its default export.
    const { OTLPTraceExporter } = 'OTLPTraceExporter' in loaded ? loaded : (loaded as { default: never }).default;
    const create = (): SpanExporter => new OTLPTraceExporter(this.configuration);
    return this.receiver === 'console' ? withoutCollectorHeaders(create) : create();
  }
}

/**
 * The console's receiver, and the collector that the standard variables name, whichever are set. An exporter's retries
 * keep its process alive, so those of a `command` end sooner.
 */
export function exportersFrom(
  environment: NodeJS.ProcessEnv,
  command: boolean,
  warn?: (text: string) => void,
): Exporters {
  const setting = (name: string): string | undefined =>
    environment[`OTEL_EXPORTER_OTLP_TRACES_${name}`]?.trim() || environment[`OTEL_EXPORTER_OTLP_${name}`]?.trim();
  const chosen = environment.OTEL_TRACES_EXPORTER?.trim().toLowerCase().split(/ *, */) ?? [];
  if (environment.OTEL_SDK_DISABLED?.trim().toLowerCase() === 'true' || chosen.includes('none'))
    return { collectors: [] };

  const timeoutMillis = command && !setting('TIMEOUT') ? FLUSH_LIMIT : undefined;
  const exporter = (
    receiver: Receiver,
    protocol: string | undefined,
    configuration?: Configuration,
  ): LazyOtlpExporter =>
    new LazyOtlpExporter(receiver, protocol, { ...configuration, timeoutMillis }, (error) =>
      warn?.(`Spans are being lost: the ${receiver} does not take them (${error?.message || 'no answer'}).`),
    );
  const { SEPTET_CONSOLE_OTLP: url } = environment;
  // The token is read for each export, since it may be rotated.
  const headers = async (): Promise<Record<string, string>> => {
    const [token] = tokensOf(environment);
    return token ? { authorization: `Bearer ${token}` } : {};
  };
  const wantsCollector = setting('ENDPOINT') || chosen.includes('otlp');
  if (wantsCollector && setting('PROTOCOL') === 'grpc') {
    warn?.('OTLP over gRPC is not supported, so http/protobuf is used. Name the collector’s HTTP port, usually 4318.');
  }
  if (wantsCollector && warn) reportRejections(warn);
  const toConsole = url ? exporter('console', 'http/json', { url, headers }) : undefined;
  const collectors = wantsCollector ? [exporter('collector', setting('PROTOCOL'))] : [];
  // A command loads its exporters while it waits for the network, and not while the user waits for it to exit.
  const loadAll = (): void => [toConsole, ...collectors].forEach((each) => each?.prepare());
  return {
    console: toConsole,
    collectors,
    prepare: command ? () => setTimeout(loadAll, FIRST_WAIT).unref() : undefined,
  };
}
