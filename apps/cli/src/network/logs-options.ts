/** The options of `septet logs`, for a local network and for a deployed one. */
export interface LogsOptions {
  readonly follow?: boolean;
  readonly json?: boolean;
  readonly tail?: number;
}
