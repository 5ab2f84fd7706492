import { Directory, transmit } from './directory.ts';
import type { Entity, NextHop, Out } from './types.ts';
import { encodePdu, lengthOfHeader } from './wire/encode.ts';
import { afterAddresses, AT, LONGEST_ADDRESS, OPTIONS, REASONS, SEGMENTATION_LENGTH } from './wire/pdu.ts';
import type { Header, Option, Reason } from './wire/pdu.ts';

const MOST_REPORTS_A_SECOND = 100;
/** An error report quotes this much of the data, which is enough to tell the transport connection. */
const QUOTED_DATA = 8;
const COMPLETE = 1;

/** A PDU that may have to be discarded, and the station that passed it on. */
export interface Received<H extends Header = Header> {
  readonly pdu: H;
  readonly octets: Uint8Array;
  readonly from: NextHop;
}

function thisSecond({ rate }: Entity, out: Out): Entity['rate'] {
  const second = Math.floor(out.now / 1000);
  return second === rate.second ? rate : Object.assign(rate, { second, reports: 0, warnings: 0 });
}

/** Logs a failure, but not for every datagram of a stream that keeps failing. */
export function complain(entity: Entity, message: string, out: Out): void {
  if (thisSecond(entity, out).warnings++ === 0) out.warn(message);
}

/** Type 2 functions, for want of which a PDU is discarded; all others may be ignored (6.19). */
function refusalOf({ code, value }: Option): Reason | undefined {
  if (code === OPTIONS.security) return 'unsupported security';
  if (code === OPTIONS.sourceRouting && value[0] === COMPLETE) return 'unsupported source routing';
  if (code === OPTIONS.recordRoute && value[0] === COMPLETE) return 'unsupported route recording';
  return undefined;
}

export function unsupportedOption(header: Header): { reason: Reason; offset: number } | undefined {
  let offset = afterAddresses(header) + (header.segmentation ? SEGMENTATION_LENGTH : 0);
  for (const option of header.options) {
    const reason = refusalOf(option);
    if (reason) return { reason, offset };
    offset += 2 + option.value.length;
  }
  return undefined;
}

/** 6.10.2 and 6.10.4. */
function mayReport({ type, errorReport, source, options }: Header): boolean {
  const forbids = (option: Option): boolean => option.code !== OPTIONS.recordRoute && refusalOf(option) !== undefined;
  return (
    type !== 'ER' && errorReport && source.length > 0 && source.length <= LONGEST_ADDRESS && !options.some(forbids)
  );
}

/** The Discard PDU and Error Reporting functions (6.9, 6.10). `offset` is that of the field at fault, if one is. */
export function discard(
  entity: Entity,
  received: Received,
  reason: Reason,
  offset: number | undefined,
  out: Out,
): void {
  const { pdu, octets, from } = received;
  const { config } = out;
  out.drop(reason);
  if (!mayReport(pdu) || thisSecond(entity, out).reports++ >= MOST_REPORTS_A_SECOND) return;
  const directory = Directory.of(config);
  const value = Uint8Array.of(REASONS[reason], offset === undefined ? 0 : offset + 1);
  const report: Header = {
    type: 'ER',
    lifetime: config.lifetime,
    errorReport: false,
    checksummed: config.checksum,
    destination: pdu.source,
    source: directory.address,
    segmentation: undefined,
    options: [{ code: OPTIONS.reasonForDiscard, value }],
  };
  const quoted = Math.min((octets[AT.length] ?? 0) + QUOTED_DATA, config.maxPduSize - lengthOfHeader(report));
  out.count('error_reports_sent');
  transmit(directory.route(pdu.source) ?? from, encodePdu(report, octets.subarray(0, quoted)), out);
}
