// The network as the console's server describes it to the page and to panels.

export interface ServiceDescription {
  /** `host/name`. */
  readonly id: string;
  readonly host: string;
  readonly name: string;
  readonly layer: string;
  readonly summary: string;
  /** As the topology gives them. */
  readonly replicas: number;
  /** `host/name` for a layer, the bare name for a medium or line. */
  readonly over: readonly string[];
  /** It has a file store that copies can reach. */
  readonly files: boolean;
}

/** The topology without the layers' configuration, which may hold passwords. */
export interface NetworkDescription {
  readonly name: string;
  readonly description: string;
  readonly hosts: readonly { readonly name: string; readonly stack: readonly string[] }[];
  readonly media: readonly MediumDescription[];
  readonly services: readonly ServiceDescription[];
  readonly views: readonly ViewDescription[];
  /** A sentence for each broken view, which says why it is left out. */
  readonly viewFaults: readonly string[];
}

export interface MediumDescription {
  readonly name: string;
  readonly kind: 'medium' | 'line';
  readonly layer: string;
  /** The attached services, as `host/name`. */
  readonly stations: readonly string[];
}

export interface ViewDescription {
  readonly name: string;
  readonly title: string;
  /** The services whose layers the view names, as `host/name`. */
  readonly services: readonly string[];
  /** What the view's `describe` says of each, in the same order. */
  readonly details?: readonly unknown[];
  /** Its panel has a style sheet. */
  readonly styles?: true;
}
