/** Seconds without progress, after which a rollout is given up. */
export const DEFAULT_TIMEOUT = 300;
