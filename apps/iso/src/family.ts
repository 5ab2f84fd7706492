import type { Family } from '@septet/registry';

/** ISO's upper layers, as IEC 61850 substations use them, over any transport of the `osi` family. */
export default {
  name: 'iso',
  layers: [],
} satisfies Family;
