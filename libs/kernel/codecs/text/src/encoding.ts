const MARKS: Readonly<Record<string, RegExp>> = {
  'utf-32le': /^\xff\xfe\0\0/,
  'utf-32be': /^\0\0\xfe\xff/,
  'utf-8': /^\xef\xbb\xbf/,
  'utf-16le': /^\xff\xfe/,
  'utf-16be': /^\xfe\xff/,
};
const SAMPLE = 4096;

/**
 * Tells the encoding from the start of a file. A mark overrides the name. The statistical detectors (chardet,
 * jschardet) cannot do this job: they lose short UTF-16, and misread some files that forms.test.ts holds.
 */
export function encodingOf(start: Uint8Array, named?: string): string {
  const sample = String.fromCharCode(...start.subarray(0, SAMPLE));
  return Object.entries(MARKS).find(([, mark]) => mark.test(sample))?.[0] ?? named ?? unmarkedEncoding(sample);
}

/** A Latin character has three zeros in UTF-32, one in UTF-16 and none in UTF-8. */
function unmarkedEncoding(sample: string): string {
  if (/^[\s -\xff]\0\0\0(?!...[^\0])/s.test(sample)) return 'utf-32le';
  if (/^\0\0\0[\s -\xff](?![^\0])/.test(sample)) return 'utf-32be';
  const oddLessEven = Array.from(sample.matchAll(/\0/g)).reduce((sum, { index }) => sum + (index % 2 ? 1 : -1), 0);
  if (Math.abs(oddLessEven) * 8 <= sample.length) return 'utf-8';
  return oddLessEven > 0 ? 'utf-16le' : 'utf-16be';
}
