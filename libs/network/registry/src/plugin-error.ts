/** A plug-in cannot be used. */
export class PluginError extends Error {
  override readonly name = 'PluginError';

  constructor(
    /** Goes on from the plug-in's name, as in "is not JavaScript." */
    readonly fault: string,
    readonly remedy = '',
  ) {
    super(`${fault}\n${remedy}`.trim());
  }
}
