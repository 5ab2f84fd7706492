import type { FileAttributes, RecordAttributes } from '@septet/primitives/file';
import { globalOf, recordOf } from './attributes.ts';

/** Table 2.1/1. */
const ORGANIZATIONS = {
  sequential: { directAccess: 'none', sequence: 'byPosition' },
  relative: { directAccess: 'byPosition', sequence: 'byPosition' },
  random: { directAccess: 'byKey', sequence: 'byPosition' },
  'index-sequential': { directAccess: 'byKey', sequence: 'byKey' },
} as const;

export type Organization = keyof typeof ORGANIZATIONS;

export const ORGANIZATION_NAMES = Object.keys(ORGANIZATIONS) as Organization[];

export function accessOf(organization: Organization): Pick<RecordAttributes, 'directAccess' | 'sequence'> {
  return ORGANIZATIONS[organization];
}

/** The fields of an ECMA tape or disk label that appendix H maps to attributes. */
export interface Label {
  readonly fileIdentifier: string;
  /** F for fixed records, D for variable ones, and U for a file without records. */
  readonly recordFormat: 'F' | 'D' | 'U';
  readonly recordLength?: number;
  readonly fileAccessibility: 'unrestricted' | 'restricted';
  readonly creationDate?: string;
  readonly fileOrganization?: Organization;
}

export function labelOf(name: string, attributes: FileAttributes): Label {
  const { sizeType, size, directAccess, sequence } = recordOf(attributes);
  const common = {
    fileIdentifier: name,
    fileAccessibility: attributes.accessControlList ? 'restricted' : 'unrestricted',
    creationDate: attributes.history?.creationDate?.slice(0, 10),
  } as const;
  if (globalOf(attributes).structure === 'unstructured') return { ...common, recordFormat: 'U' };
  const fileOrganization = ORGANIZATION_NAMES.find(
    (each) => ORGANIZATIONS[each].directAccess === directAccess && ORGANIZATIONS[each].sequence === sequence,
  );
  return { ...common, recordFormat: sizeType === 'fixed' ? 'F' : 'D', recordLength: size, fileOrganization };
}
