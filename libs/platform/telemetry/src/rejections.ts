import { diag, DiagLogLevel } from '@opentelemetry/api';
import { printable } from '@septet/core';

/** How the SDK's exporters begin their warning. The JSON of OTLP's `partial_success` follows. */
const PARTIAL_SUCCESS = 'Received Partial Success response';
/** A collector that rejects some spans usually does so in every batch. */
const REPORT_INTERVAL = 60_000;
const LONGEST_REASON = 300;

interface PartialSuccess {
  /** In OTLP's JSON, a 64-bit number is a string. */
  readonly rejectedSpans?: number | string;
  readonly errorMessage?: string;
}

/**
 * Logs the answers in which a collector takes only part of a batch, or warns of something. An exporter counts those as
 * successes, and tells only the SDK's diagnostic logger, of which a process has one.
 */
export function reportRejections(warn: (text: string) => void): void {
  let rejected = 0;
  let reportedAt = -Infinity;
  const onWarning = (message: string, json: unknown): void => {
    if (!message.startsWith(PARTIAL_SUCCESS)) return;
    const { rejectedSpans, errorMessage = '' } = JSON.parse(String(json)) as PartialSuccess;
    const count = Number(rejectedSpans) || 0;
    rejected += count;
    if ((count === 0 && !errorMessage) || performance.now() - reportedAt < REPORT_INTERVAL) return;
    reportedAt = performance.now();
    const reason = printable(errorMessage.slice(0, LONGEST_REASON)) || 'no reason is given';
    warn(
      count > 0 ? `The collector has rejected ${rejected} spans so far: ${reason}` : `The collector warns: ${reason}`,
    );
  };
  const ignore = (): void => undefined;
  diag.setLogger(
    { warn: onWarning, error: ignore, info: ignore, debug: ignore, verbose: ignore },
    { logLevel: DiagLogLevel.WARN, suppressOverrideMessage: true },
  );
}
