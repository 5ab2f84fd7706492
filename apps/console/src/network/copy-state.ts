export const CANCELLED = 'The copy was cancelled.';

/** How a copy from the page is getting on. The page names it by an `id` of its own choice. */
export interface CopyState {
  /** The console does not have the whole file yet, so nothing has been sent to the host. */
  readonly uploading: boolean;
  readonly octets?: number;
  readonly total?: number;
  /** Why the last attempt failed, until another gets further. */
  readonly interruption?: string;
}
