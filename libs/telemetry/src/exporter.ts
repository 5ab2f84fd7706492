import type { ReadableSpan, SpanExporter } from '@opentelemetry/sdk-trace-base';

type Callback = Parameters<SpanExporter['export']>[1];

/** OTLP over HTTP, loaded when the first span is ready: most services of a large network never need it. */
export class LazyOtlpExporter implements SpanExporter {
  private exporter: Promise<SpanExporter> | undefined;

  /** Without a configuration, the standard OTEL_EXPORTER_OTLP_* variables apply. */
  constructor(
    private readonly protocol: string | undefined,
    private readonly configuration?: { url: string; headers: Record<string, string> },
  ) {}

  export(spans: ReadableSpan[], done: Callback): void {
    this.exporter ??= this.load();
    void this.exporter.then((exporter) => exporter.export(spans, done));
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
    return new OTLPTraceExporter(this.configuration);
  }
}
