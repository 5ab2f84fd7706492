import { Catch, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { ServiceContext } from '@septet/runtime';
import type { Request, Response } from 'express';
import { Refusal, refusalOf } from './errors.ts';

/** Answers every error with a status and `{ message, traceId? }`. */
@Catch()
export class RefusalFilter implements ExceptionFilter {
  constructor(@Inject(ServiceContext) private readonly context: ServiceContext) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const refusal = refusalOf(error, this.context.log);
    const response = host.switchToHttp().getResponse<Response>();
    if (response.headersSent) return void response.destroy();
    // To keep the connection, the rest of a refused upload would have to be read.
    if (!host.switchToHttp().getRequest<Request>().complete) response.set('connection', 'close');
    const traceId = refusal instanceof Refusal ? refusal.traceId : undefined;
    response.status(refusal.getStatus()).type('json').json({ message: refusal.message, traceId });
  }
}
