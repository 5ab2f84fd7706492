// What the Display tab's two halves say to each other.

/** The console reads a picture in its own process, which serves every page. */
export const LARGEST_PICTURE = 8 * 1024 * 1024;
export const TOO_LARGE = 'The page takes pictures of up to 8 MiB. Use "septet draw" for this one.';

/** Comes before each image. */
export interface Status {
  readonly notes: readonly string[];
  readonly awaitingInput: boolean;
}

/** What became of a picture, a Clear or a stroke. */
export interface Outcome {
  readonly failure?: string;
  /** What could not be sent of a picture. */
  readonly warnings?: readonly string[];
}
