// Examples for help and error texts, from the protocols that the families offer.
import { framingsOf, type CaptureProtocol } from '@septet/captures';

/** A framing needs naming only on a port that is not its own. */
const ELSEWHERE = 10_000;

/** A value of `--port` for each framing. */
export function portExamples(protocols: readonly CaptureProtocol[]): string[] {
  return Array.from(
    framingsOf(protocols),
    ([name, { ports }]) => `${((ports[0] ?? 0) % ELSEWHERE) + ELSEWHERE}=${name}`,
  );
}

/** A value of `--stack` with two protocols. */
export function stackExample(protocols: readonly CaptureProtocol[]): string {
  const lower = protocols.find(({ example }) => example?.below);
  return lower ? `${lower.protocol},${lower.example?.below}` : 'LOWER,UPPER';
}

export function privateLinkExample(protocols: readonly CaptureProtocol[]): string {
  return protocols.find(({ example }) => example?.onPrivateLink)?.protocol ?? 'PROTOCOL';
}
