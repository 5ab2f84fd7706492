/** The device refused one request, or one variable of it. The association goes on. */
export class MmsRefusal extends Error {
  override readonly name = 'MmsRefusal';

  constructor(
    /** As ISO 9506-2 names it, such as `object-non-existent`. */
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

/** There is no association, or no longer one. The message says why. */
export class MmsAbort extends Error {
  override readonly name = 'MmsAbort';
}
