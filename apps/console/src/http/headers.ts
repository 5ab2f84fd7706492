import { createHash } from 'node:crypto';

/** An import map must be written in the page itself, so the policy allows that one text by its hash. */
function importMapHash(page: string): string {
  const [, map = ''] = /<script type="importmap">(.*?)<\/script>/.exec(page) ?? [];
  return `'sha256-${createHash('sha256').update(map).digest('base64')}'`;
}

/** The headers of every answer. A panel may set styles from script; nothing may load from, or be framed by, another origin. */
export function headersFor(page: string): Record<string, string> {
  const policy = [
    "default-src 'self'",
    `script-src 'self' ${importMapHash(page)}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "media-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  return {
    'content-security-policy': policy.join('; '),
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'same-origin',
    'cache-control': 'no-store',
  };
}
