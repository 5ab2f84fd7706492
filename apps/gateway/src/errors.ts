import { status } from '@grpc/grpc-js';
import { BusError, Rejection } from '@septet/bus';
import { CommandError, DecodeError } from '@septet/core';

/** A call ends with this status. */
export class CallError extends Error {
  override readonly name = 'CallError';

  constructor(
    readonly code: status,
    message: string,
  ) {
    super(message);
  }
}

const LONGEST_DETAILS = 1000;

function codeOf(error: unknown): status {
  if (error instanceof CallError) return error.code;
  if (error instanceof Rejection) return status.FAILED_PRECONDITION;
  if (error instanceof DecodeError || error instanceof CommandError) return status.INVALID_ARGUMENT;
  return error instanceof BusError ? status.UNAVAILABLE : status.INTERNAL;
}

export function statusOf(error: unknown): { code: status; details: string } {
  return {
    code: codeOf(error),
    details: Array.from((error as Error).message)
      .slice(0, LONGEST_DETAILS)
      .join(''),
  };
}
