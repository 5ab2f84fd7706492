import type { IncomingMessage } from 'node:http';
import { bearerToken, isLoopback, type Exposure } from '@septet/exposure';
import { Refusal } from './errors.ts';

type Request = Pick<IncomingMessage, 'headers'>;

/** Browsers share cookies among the ports of a host, so each console has a name of its own. */
function cookieName({ headers }: Request): string {
  return `septet-${/:(\d+)$/.exec(headers.host ?? '')?.[1] ?? 'token'}`;
}

export function sessionCookie(request: Request, token: string, secure: boolean): string {
  const value = Buffer.from(token).toString('base64url');
  return `${cookieName(request)}=${value}; Path=/; HttpOnly; SameSite=Strict${secure ? '; Secure' : ''}`;
}

function tokenOf(request: Request): string | undefined {
  const prefix = `${cookieName(request)}=`;
  const cookie = request.headers.cookie?.split(/; */).find((each) => each.startsWith(prefix));
  const fromCookie = cookie && Buffer.from(cookie.slice(prefix.length), 'base64url').toString();
  return bearerToken(request.headers.authorization) ?? fromCookie;
}

const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** Without a token to stop it, a site could point a name of its own at 127.0.0.1 and so become the same origin. */
export function checkHost({ headers }: Request, exposure: Exposure): void {
  if (!exposure.loopback || isLoopback(urlOf(`http://${headers.host}`)?.hostname ?? '')) return;
  throw new Refusal(403, 'This console listens on loopback. Open it as localhost or 127.0.0.1.');
}

/** A browser names the page that makes a request. A program names none. */
export function checkOrigin({ headers }: Request): void {
  const site = headers['sec-fetch-site'];
  const foreignSite = site !== undefined && site !== 'same-origin' && site !== 'none';
  const foreignOrigin = headers.origin !== undefined && urlOf(headers.origin)?.host !== headers.host?.toLowerCase();
  if (foreignSite || foreignOrigin) throw new Refusal(403, 'Only the console’s own page may use it from a browser.');
}

export function checkToken(request: Request, exposure: Exposure): void {
  if (exposure.admits(tokenOf(request))) return;
  throw new Refusal(401, 'The token is missing or wrong. Send SEPTET_TOKEN as "Authorization: Bearer TOKEN".');
}
