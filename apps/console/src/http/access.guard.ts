import type { IncomingMessage } from 'node:http';
import { Inject, Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Exposure } from '@septet/exposure';
import { EXPOSURE } from './exposure.ts';
import { checkOrigin, checkToken } from './guard.ts';

/** Frees a handler from some checks. Without it, a handler has them all. */
export const Exempt = Reflector.createDecorator<readonly ('origin' | 'token')[]>();

/** Stands before every handler of the console. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    @Inject(EXPOSURE) private readonly exposure: Exposure,
    @Inject(Reflector) private readonly reflector: Reflector,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest<IncomingMessage>();
    const exempt = this.reflector.get(Exempt, context.getHandler()) ?? [];
    if (!exempt.includes('origin')) checkOrigin(request);
    if (!exempt.includes('token')) checkToken(request, this.exposure);
    return true;
  }
}
