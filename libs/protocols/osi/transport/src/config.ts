import type { Relaying } from '@septet/osi/codecs/relaying';
import { RFC_1006_TPDU_SIZE, transportOptions, type TransportOptions } from './options.ts';
import type { ProtocolClass } from './wire/tpdu.ts';

/** The kind of network service below. `tcp` is a connection-mode one, with the profile of RFC 1006 and RFC 2126. */
export type NetworkKind = 'connectionless' | 'connection' | 'tcp';

export interface TransportConfig extends Omit<TransportOptions, 'class' | 'accept' | 'tpduSize'> {
  readonly network: NetworkKind;
  readonly preferredClass: ProtocolClass;
  readonly acceptedClasses: readonly ProtocolClass[];
  readonly proposedTpduSize: number;
  readonly largestTpduSize: number;
  readonly flowControl: boolean;
  readonly t1: number;
  readonly ts2: number;
  readonly inactivityTime: number;
  /** L, the bound on references and sequence numbers. */
  readonly referenceTime: number;
  /** A relay stands on it, and needs what `procedures/transparency.ts` does. */
  readonly relayed?: boolean;
  readonly relaying?: Relaying;
  /** Hosts to which a connectionless network has no route. It would not say so, and each CR would be repeated in vain. */
  readonly unreachable?: readonly string[];
}

interface Profile {
  /** Appendix C1 gives the first. */
  readonly classes: readonly [ProtocolClass, ...ProtocolClass[]];
  readonly tpduSize: number;
  readonly inWords: string;
}

const PROFILES: Readonly<Record<NetworkKind, Profile>> = {
  connectionless: { classes: [4], tpduSize: 8192, inWords: 'a connectionless network carries only class 4' },
  connection: { classes: [2, 0, 1, 3, 4], tpduSize: 2048, inWords: '' },
  tcp: { classes: [0, 2], tpduSize: 1024, inWords: 'TCP carries only classes 0 and 2' },
};

/** The x of 12.2.1.1.4, and the X of 12.2.1.1.5. */
const PROCESSING_TIME = 80;

/** The cells of Table 3 that are not "not valid". */
export function isValidAlternative(preferred: ProtocolClass, alternative: ProtocolClass): boolean {
  return preferred > 0 && alternative <= preferred && !(preferred === 2 && alternative === 1);
}

type Refuse = (message: string, option: string) => never;

export function resolveOptions(options: TransportOptions, network: NetworkKind, refuse: Refuse): TransportConfig {
  const { class: chosenClass, accept, tpduSize, ...rest } = options;
  const { classes, inWords, ...profile } = PROFILES[network];
  const preferredClass = chosenClass ?? classes[0];
  const lists = { class: [preferredClass], alternatives: options.alternatives, accept: accept ?? [] };
  for (const [option, list] of Object.entries(lists)) {
    const misfit = list.find((each) => !classes.includes(each));
    if (misfit !== undefined) refuse(`transport cannot use class ${misfit} here: ${inWords}.`, option);
  }
  const invalid = options.alternatives.find((each) => !isValidAlternative(preferredClass, each));
  if (invalid !== undefined) {
    refuse(`Class ${invalid} is not a valid alternative to class ${preferredClass}. Remove it.`, 'alternatives');
  }
  if (tpduSize === RFC_1006_TPDU_SIZE && network !== 'tcp') {
    refuse(`Only TCP carries TPDUs of ${RFC_1006_TPDU_SIZE} octets. Use 8192 or less.`, 'tpduSize');
  }

  const t1 = options.t1 ?? 2 * options.transitDelay + options.acknowledgeTime + PROCESSING_TIME;
  const persistence = Math.max(options.persistence, t1 * options.transmissions) + PROCESSING_TIME;
  const inactivityTime = options.inactivityTime ?? 2 * options.transmissions * Math.max(t1, options.windowTime);
  if (inactivityTime <= options.windowTime) {
    refuse(
      `inactivityTime must exceed windowTime (${options.windowTime} ms), or idle connections end.`,
      'inactivityTime',
    );
  }
  return {
    ...rest,
    network,
    preferredClass,
    acceptedClasses: accept ?? classes,
    proposedTpduSize: tpduSize ?? profile.tpduSize,
    largestTpduSize: tpduSize ?? RFC_1006_TPDU_SIZE,
    flowControl: options.flowControl ?? network !== 'tcp',
    t1,
    ts2: options.ts2 ?? (network === 'tcp' ? 2000 : 60_000),
    inactivityTime,
    referenceTime: 2 * options.nsduLifetime + persistence + options.acknowledgeTime,
  };
}

/** The configuration of a machine outside a topology, such as one in the simulator. */
export function transportConfig(network: NetworkKind, options: Partial<TransportOptions> = {}): TransportConfig {
  return resolveOptions(transportOptions.parse(options), network, (message) => {
    throw new RangeError(message);
  });
}
