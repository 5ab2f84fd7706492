import { isValidAlternative, type TransportConfig } from '../config.ts';
import { RFC_1006_TPDU_SIZE } from '../options.ts';
import type { NetworkConnection, Terms } from '../state.ts';
import { OPTION, type ConnectTpdu, type ProtocolClass } from '../wire/tpdu.ts';
import { isAcceptableQuality } from './quality.ts';

const DEFAULT_TPDU_SIZE = 128;

/** Table 3, as Note 23 explains it, from the highest class down. */
export function validResponses(preferred: ProtocolClass, alternatives: readonly ProtocolClass[] = []): ProtocolClass[] {
  const valid = new Set([preferred, ...alternatives.filter((each) => isValidAlternative(preferred, each))]);
  if (preferred >= 3) valid.add(2);
  if (valid.has(1)) valid.add(0);
  return [...valid].sort((one, other) => other - one);
}

function largestTpduSize(protocolClass: ProtocolClass, { network }: TransportConfig): number {
  if (network === 'tcp') return RFC_1006_TPDU_SIZE;
  return protocolClass === 0 ? 2048 : 8192;
}

/** Keeps the options that a class has (Table 4). Over TCP, expedited data needs no flow control. */
function withinClass(wanted: Terms, config: TransportConfig): Terms {
  const { protocolClass } = wanted;
  const tcp = config.network === 'tcp';
  const flowControl = protocolClass > 2 || (protocolClass === 2 && wanted.flowControl);
  const acknowledges = flowControl || protocolClass === 1;
  const expedited = wanted.expedited && (acknowledges || tcp);
  return {
    protocolClass,
    tpduSize: Math.min(wanted.tpduSize, largestTpduSize(protocolClass, config)),
    format: flowControl ? wanted.format : 'normal',
    flowControl,
    checksum: protocolClass === 4 && wanted.checksum,
    expedited,
    expeditedAcknowledgement: acknowledges || (protocolClass === 2 && expedited && wanted.expeditedAcknowledgement),
    receiptConfirmation: protocolClass === 1 && wanted.receiptConfirmation,
    networkExpedited: protocolClass === 1 && wanted.networkExpedited,
  };
}

export function proposeTerms(expedited: boolean, config: TransportConfig): Terms {
  return withinClass(
    {
      ...config,
      protocolClass: config.preferredClass,
      tpduSize: config.proposedTpduSize,
      format: config.extended ? 'extended' : 'normal',
      flowControl: config.flowControl || (expedited && config.network !== 'tcp'),
      expedited,
      expeditedAcknowledgement: false,
    },
    config,
  );
}

/** The terms that a CR or CC states, with the defaults of 13.3.4 or of RFC 1006 for what it leaves out. */
export function termsOf(tpdu: ConnectTpdu, config: TransportConfig): Terms {
  const tcp = config.network === 'tcp';
  const options = tpdu.additionalOptions ?? (tcp ? 0 : OPTION.expedited);
  return {
    protocolClass: tpdu.protocolClass,
    tpduSize: tpdu.tpduSize ?? (tcp ? RFC_1006_TPDU_SIZE : DEFAULT_TPDU_SIZE),
    format: tpdu.extended ? 'extended' : 'normal',
    flowControl: !tpdu.noFlowControl,
    checksum: (options & OPTION.noChecksum) === 0,
    expedited: (options & OPTION.expedited) !== 0,
    expeditedAcknowledgement: (options & OPTION.expeditedAcknowledgement) !== 0,
    receiptConfirmation: (options & OPTION.receiptConfirmation) !== 0,
    networkExpedited: (options & OPTION.networkExpedited) !== 0,
  };
}

type Stated = Pick<ConnectTpdu, 'protocolClass' | 'extended' | 'noFlowControl' | 'tpduSize' | 'additionalOptions'>;

/** The fields of a CR or CC that state these terms. Class 0 has no additional options, but for RFC 1006's one. */
export function stateTerms(terms: Terms, config: TransportConfig): Stated {
  const { protocolClass, tpduSize } = terms;
  const optionalAcknowledgement = config.network === 'tcp' && !terms.flowControl && terms.expeditedAcknowledgement;
  const additionalOptions =
    (terms.expedited ? OPTION.expedited : 0) |
    (protocolClass === 4 && !terms.checksum ? OPTION.noChecksum : 0) |
    (terms.receiptConfirmation ? OPTION.receiptConfirmation : 0) |
    (terms.networkExpedited ? OPTION.networkExpedited : 0) |
    (optionalAcknowledgement ? OPTION.expeditedAcknowledgement : 0);
  return {
    protocolClass,
    extended: terms.format === 'extended',
    noFlowControl: protocolClass === 2 && !terms.flowControl,
    tpduSize: tpduSize === RFC_1006_TPDU_SIZE ? undefined : tpduSize,
    additionalOptions: protocolClass === 0 && !terms.expedited ? undefined : additionalOptions,
  };
}

/** Gives up the options that this network connection cannot provide. */
export function overNetwork(terms: Terms, network: NetworkConnection | undefined): Terms {
  return {
    ...terms,
    receiptConfirmation: terms.receiptConfirmation && network?.receiptConfirmation === true,
    networkExpedited: terms.networkExpedited && network?.expedited === true,
  };
}

/** The responder's selection: the highest valid class that it accepts, and each option that both sides want. */
export function selectTerms(request: ConnectTpdu, config: TransportConfig): Terms | undefined {
  const protocolClass = validResponses(request.protocolClass, request.alternatives).find((valid) =>
    config.acceptedClasses.includes(valid),
  );
  if (protocolClass === undefined) return undefined;
  const proposed = termsOf(request, config);
  return withinClass(
    {
      ...proposed,
      protocolClass,
      tpduSize: Math.min(proposed.tpduSize, config.largestTpduSize),
      format: config.extended ? proposed.format : 'normal',
      flowControl: proposed.flowControl || config.flowControl,
      checksum: proposed.checksum || config.checksum,
      receiptConfirmation: proposed.receiptConfirmation && config.receiptConfirmation,
      networkExpedited: proposed.networkExpedited && config.networkExpedited,
    },
    config,
  );
}

/** The terms of a CC. Real RFC 1006 servers answer with any size or none, so over TCP the smaller size holds. */
export function selectedTerms(request: ConnectTpdu, confirm: ConnectTpdu, config: TransportConfig): Terms {
  const selected = withinClass(termsOf(confirm, config), config);
  if (config.network !== 'tcp') return selected;
  return { ...selected, tpduSize: Math.min(selected.tpduSize, termsOf(request, config).tpduSize) };
}

/** Why a CC is not a valid response to a CR (Tables 3 and 4), if it is not. */
export function objectionTo(confirm: ConnectTpdu, request: ConnectTpdu, config: TransportConfig): string | undefined {
  const proposed = termsOf(request, config);
  const selected = selectedTerms(request, confirm, config);
  const { protocolClass } = selected;
  const unproposed = {
    [`class ${protocolClass}`]: !validResponses(request.protocolClass, request.alternatives).includes(protocolClass),
    'a larger TPDU size': selected.tpduSize > proposed.tpduSize,
    'extended formats': selected.format === 'extended' && proposed.format === 'normal',
    'no flow control': protocolClass === 2 && !selected.flowControl && proposed.flowControl,
    'no checksum': protocolClass === 4 && !selected.checksum && proposed.checksum,
    'expedited data': selected.expedited && !proposed.expedited,
    'receipt confirmation': selected.receiptConfirmation && !proposed.receiptConfirmation,
    'network expedited data': selected.networkExpedited && !proposed.networkExpedited,
    'a lower quality of service': !isAcceptableQuality(request, confirm),
  };
  const selection = Object.keys(unproposed).find((key) => unproposed[key]);
  return selection && `The peer selected ${selection}, which was not on offer.`;
}
