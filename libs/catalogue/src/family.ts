import type { Dissector, Layer } from '@septet/core';

/** Related layers, listed together. */
export interface Family {
  readonly layers: readonly Layer[];
  /** Dissectors that are not a layer's own, such as one for a framing that a layer adds. */
  readonly dissectors?: readonly Dissector[];
}
