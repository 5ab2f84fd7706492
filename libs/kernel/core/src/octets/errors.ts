/** The only kind of error that a decoder throws. A protocol extends it with what its error procedure needs. */
export class DecodeError extends Error {
  override readonly name: string = 'DecodeError';

  constructor(
    message: string,
    /** Where in the PDU the fault lies. */
    readonly offset = 0,
  ) {
    super(message);
  }
}

/** A value does not fit the field that has to carry it. */
export class EncodeError extends Error {
  override readonly name: string = 'EncodeError';
}
