/** What the form for a fault rule offers. */
export interface RuleChoices {
  readonly protocols: readonly {
    readonly name: string;
    readonly layer: string;
    /** Empty where the dissector does not list them. */
    readonly types: readonly string[];
    readonly fields: readonly string[];
  }[];
  /** Media, lines and layers. */
  readonly places: readonly string[];
}
