import type { LoggerService } from '@nestjs/common';
import type { Log } from '@septet/telemetry';
import { pino } from 'pino';

/** One JSON object a line on standard output, for our code and for NestJS's. */
export function createLog(fields: Record<string, string>, environment: NodeJS.ProcessEnv): Log & LoggerService {
  const logger = pino({
    level: environment.SEPTET_LOG_LEVEL?.toLowerCase() || 'info',
    base: { ...fields, pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  });
  return {
    info: (message) => logger.info(message),
    warn: (message: string) => logger.warn(message),
    error: (error: unknown) => logger.error(error),
    log: (message: string) => logger.debug(message),
  };
}
