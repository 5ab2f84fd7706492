import type { LoggerService } from '@nestjs/common';
import type { Log } from '@septet/telemetry';
import { destination, pino, type LoggerOptions } from 'pino';

/** One JSON object a line on standard output, for our code and for NestJS's. */
export function createLog(fields: Record<string, string>, environment: NodeJS.ProcessEnv): Log & LoggerService {
  const options: LoggerOptions = {
    level: environment.SEPTET_LOG_LEVEL?.toLowerCase() || 'info',
    base: { ...fields, pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  };
  // The default destination is flushed at exit, and tries for ever if its reader, the supervisor, has died.
  const logger = pino(options, destination({ fd: 1, sync: true }));
  return {
    info: (message) => logger.info(message),
    warn: (message: string) => logger.warn(message),
    error: (error: unknown) => logger.error(error),
    log: (message: string) => logger.debug(message),
  };
}
