import { HttpException } from '@nestjs/common';
import { BusError } from '@septet/bus';
import { CommandError } from '@septet/core';
import type { Log } from '@septet/telemetry';

/** A request is refused. The message names the cause and the next step, and the page shows it. */
export class Refusal extends HttpException {
  constructor(
    status: number,
    message: string,
    /** The trace of the operation that failed. */
    readonly traceId?: string,
  ) {
    super(message, status);
  }
}

/** What the caller is told of an error. The cause of an unexpected one goes only to the log. */
export function refusalOf(error: unknown, log: Log): HttpException {
  if (error instanceof HttpException) return error;
  if (error instanceof CommandError) return new Refusal(400, error.message);
  if (error instanceof BusError) return new Refusal(503, error.message);
  if ((error as NodeJS.ErrnoException).code !== 'ECONNRESET') log.error(error);
  return new Refusal(500, 'The console failed; its log has the cause.');
}
