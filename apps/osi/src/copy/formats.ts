import type { DigestCheck, RemoteFile } from '@septet/copy';
import { DEFAULT_FORMAT } from '@septet/osi/codecs/data-syntax';
import { completeFormat, type HostFormat } from '@septet/osi/file';
import type { LocalFormat } from '@septet/primitives/presentation';

/** Fills in the defaults. */
export function hostFormatOf(given: unknown = {}): HostFormat {
  const format = completeFormat(given as object);
  if (!format) throw new RangeError(`${JSON.stringify(given)} is not a local format.`);
  return format;
}

/** The local format in which this program handles the file's records, if they have fields. */
export function formatFor({ settings, isRelayed }: RemoteFile): HostFormat {
  const format = hostFormatOf(settings);
  // Between two hosts, floating point stays as it is transferred, so that no digit is lost on the way.
  return isRelayed ? { ...format, floating: 'hexadecimal' } : format;
}

/** Fields change on their way, so a digest is of records in the format in which the sink keeps them. */
export class CheckIn {
  constructor(readonly format: LocalFormat) {}
}

/** Another protocol's sink takes only plain files, whose digest is the same in any format. */
export function checkedFormatOf(check: DigestCheck | undefined): LocalFormat | undefined {
  return check instanceof CheckIn ? check.format : check && DEFAULT_FORMAT;
}
