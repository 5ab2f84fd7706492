import type { PlacedRule } from './rules/rule.ts';

export const PLAN_VERSION = 1;

export interface PortPlan {
  readonly name: string;
  readonly side: 'upper' | 'lower';
  /** The name of the service that crosses it. */
  readonly service: string;
  /** `host.layer` of the provider, or `medium.station`. Both neighbours derive their subjects from it. */
  readonly accessPoint: string;
  /** On an upper port: no layer of the topology takes all selectors, so a call that nobody listens for is refused. */
  readonly vacant?: boolean;
  /** On a lower port: the only selectors that this user takes. */
  readonly selectors?: readonly string[];
}

/** The one file that configures a running service, on a laptop and in Kubernetes alike. */
export interface ServicePlan<Config = unknown> {
  readonly version: typeof PLAN_VERSION;
  readonly network: string;
  readonly host: string;
  readonly name: string;
  /** The layer that it runs. */
  readonly layer: string;
  /** The plug-in that brings the layer, as the topology names it. A shipped layer has none. */
  readonly plugin?: string;
  /** For a medium or line: the plug-ins whose dissectors a fault rule may need here. */
  readonly plugins?: readonly string[];
  readonly ports: readonly PortPlan[];
  readonly config: Config;
  /** The topology's fault rules that act in this service, if any do. */
  readonly faults?: readonly PlacedRule[];
}
