export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** `host:port`, with IPv6 in brackets. An IPv4 peer of an IPv6 listener is shown as IPv4. */
export function addressOf(host: string | undefined, port: number | undefined): string | undefined {
  const plain = host?.replace(/^::ffff:(?=\d+\.)/, '');
  return plain && (plain.includes(':') ? `[${plain}]:${port}` : `${plain}:${port}`);
}
